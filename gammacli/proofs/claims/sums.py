"""Section 4.1: the lemmas on cosine and sine sums that CS and SN rest on."""

from gammacli.proofs.claims.script import statements

STATEMENTS = statements("""
statement 4.1: even/odd split, low k
    C(k, x) == C(k, eta(x)) + cos(2*pi*k/n)*C(k, zeta(x)) - sin(2*pi*k/n)*S(k, zeta(x))
        if 0 <= k <= m
    S(k, x) == S(k, eta(x)) + cos(2*pi*k/n)*S(k, zeta(x)) + sin(2*pi*k/n)*C(k, zeta(x))
        if 1 <= k <= nu
    given dyadic(n)
qed: An odd entry's angle is that of the even entry before it, plus 2πk/n.

statement 4.2: even/odd split, high k
    C(m - k, x) == C(k, eta(x)) - cos(2*pi*k/n)*C(k, zeta(x)) + sin(2*pi*k/n)*S(k, zeta(x))
        if 0 <= k <= nu - 1
    S(m - k, x) == -S(k, eta(x)) + cos(2*pi*k/n)*S(k, zeta(x)) + sin(2*pi*k/n)*C(k, zeta(x))
        if 1 <= k <= nu - 1
    printed S(m - k, x) == S(k, eta(x)) - cos(2*pi*k/n)*S(k, zeta(x)) + sin(2*pi*k/n)*C(k, zeta(x))
        if 1 <= k <= nu - 1
    given dyadic(n)
qed: From k to m − k the angles change sign, and those of the odd entries move by π.

statement 4.3: symmetric ⊥ asymmetric
    dot(x, y) == 0
    given dyadic(n) and symmetric(x) and asymmetric(y)
qed: The terms of j and of n − j cancel.

statement 4.3.1: symmetric: no sine sums
    S(k, x) == 0
    given dyadic(n) and symmetric(x) and 0 <= k <= n - 1
qed: The sines of j and of n − j cancel.

statement 4.3.2: asymmetric: no cosine sums
    C(k, x) == 0
    given dyadic(n) and asymmetric(x) and 0 <= k <= n - 1
qed: The cosines of j and of n − j cancel.

statement 4.4: σ and α double the sums
    C(k, sigma(x)) == 2*C(k, x) if 0 <= k <= m
    S(k, alpha(x)) == 2*S(k, x) if 1 <= k <= m - 1
    given dyadic(n)
qed: ρ keeps the cosine sums, and changes the sign of the sine sums.

statement 4.5: the step of CS
    C(k, x) == C(k, eta(x)) + C(k, sigma(zeta(x)))/(2*cos(2*pi*k/n))
    C(m - k, x) == C(k, eta(x)) - C(k, sigma(zeta(x)))/(2*cos(2*pi*k/n))
    given dyadic(n) and symmetric(x) and 1 <= k <= nu - 1
qed: The odd entries read the same backwards, which ties their two sums together.

statement 4.6: η keeps symmetry
    symmetric(eta(x))
    given dyadic(n) and symmetric(x)
qed: If j is even, so is n − j.

statement 4.9: the step of SN
    S(k, x) == S(k, eta(x)) + S(k, alpha(zeta(x)))/(2*cos(2*pi*k/n))
    S(m - k, x) == -S(k, eta(x)) + S(k, alpha(zeta(x)))/(2*cos(2*pi*k/n))
    given dyadic(n) and asymmetric(x) and 1 <= k <= nu - 1
qed: Read backwards, the odd entries change sign, which ties their two sums together.

statement 4.10: η keeps asymmetry
    asymmetric(eta(x))
    given dyadic(n) and asymmetric(x)
qed: If j is even, so is n − j.

statement 4.11: the middle sine sum
    S(nu, x) == 2*sum((-1)**j*x[2*j + 1] for j in 0..nu - 1)
    printed S(nu, zeta(x)) == 2*sum((-1)**j*zeta(x)[2*j + 1] for j in 0..nu - 1)
    given dyadic(n) and asymmetric(x)
qed: The sines at this frequency are 0, 1, 0, −1, and so on.
""")
