"""Everything that a proof may take on trust. None of it is about γ-matrices."""

FACTS = {
    "linearity": "An expression that is linear in each of its vectors is 0 for all of them if it "
    "is 0 whenever each is a multiple of a unit vector.",
    "roots-of-unity": "z = exp(2πia/n) is 1 exactly if n divides a. Otherwise, the sum of z^k over "
    "p ≤ k < q is (z^p − z^q)/(1 − z).",
    "induction": "What holds at n = 4, and passes from n/2 to n, holds for every n = 2^r ≥ 4.",
    "inverse": "If U is square and U^*U = I, then UU^* = I. So AU = UΛ gives A = UΛU^*, and the "
    "columns of U are a basis.",
    "dimension": "The range of a projection has its trace as dimension, and a linear map with a "
    "left inverse keeps dimensions.",
    "Cayley-Hamilton": "The inverse of a matrix is a polynomial in it.",
    "projection": "The member of a subspace nearest to T is the one, M, for which T − M is "
    "orthogonal to the subspace. Then ‖T − M‖² = ‖T‖² − ‖M‖².",
    "similarity": "A change of basis keeps sums, products and traces. One that is a multiple of a "
    "unitary matrix also takes the transpose of a real matrix to the conjugate transpose.",
    "coefficients": "A polynomial in free real numbers, and in free complex numbers and their "
    "conjugates, is always 0 only if all its coefficients are 0.",
    "cyclotomic": "An integer polynomial vanishes at a root of unity of order d exactly if the "
    "cyclotomic polynomial Φ_d divides it. Φ_d has degree φ(d), and Φ_p(1) = p for a prime p.",
    "growth": "A linear function of n is o(n lg n), and n lg n is not.",
    "tail": "The tails of a convergent series tend to 0.",
    "triangle": "The triangle inequality holds, and inequalities may be added. The 2-norm of a "
    "symmetric matrix is at most its largest absolute row sum, and equals its largest absolute "
    "eigenvalue.",
    "trigonometry": "|cos θ| ≤ 1, |sin kθ| ≤ k |sin θ| for whole k ≥ 0, cos θ ≥ 1 − θ²/2, and "
    "π² < 10.",
    "Toeplitz-form": "For a unit vector x, xᵀT_n(f)x is a weighted mean of f. So it lies in "
    "[f_min, f_max], and above f_min unless f is constant.",
    "Courant-Fischer": "Let T be symmetric and G positive definite. G⁻¹T has at least d "
    "eigenvalues that are at most s exactly if xᵀTx ≤ s xᵀGx on a subspace of dimension d. So if "
    "G ≥ gI and T − G is a symmetric matrix of rank r plus one of norm at most δ, then at most r "
    "eigenvalues lie outside 1 ± δ/g.",
}
