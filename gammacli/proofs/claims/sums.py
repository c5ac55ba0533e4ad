"""Section 4.1: the lemmas on cosine and sine sums that CS and SN rest on."""

from functools import partial

from gammacli.proofs.claims.proposition import DYADIC, Erratum, proposition
from gammacli.proofs.steps import identity

lemma = partial(proposition, given=DYADIC)

LOW_FREQUENCIES = lemma(
    "4.1",
    "even/odd split, low k",
    "C(k, x) == C(k, eta(x)) + cos(2*pi*k/n)*C(k, zeta(x)) - sin(2*pi*k/n)*S(k, zeta(x))"
    " if 0 <= k <= m",
    "S(k, x) == S(k, eta(x)) + cos(2*pi*k/n)*S(k, zeta(x)) + sin(2*pi*k/n)*C(k, zeta(x))"
    " if 1 <= k <= nu",
    proof=identity("An odd entry's angle is that of the even entry before it, plus 2πk/n."),
)

HIGH_FREQUENCIES = lemma(
    "4.2",
    "even/odd split, high k",
    "C(m - k, x) == C(k, eta(x)) - cos(2*pi*k/n)*C(k, zeta(x)) + sin(2*pi*k/n)*S(k, zeta(x))"
    " if 0 <= k <= nu - 1",
    Erratum(
        "S(m - k, x) == S(k, eta(x)) - cos(2*pi*k/n)*S(k, zeta(x)) + sin(2*pi*k/n)*C(k, zeta(x))"
        " if 1 <= k <= nu - 1",
        "S(m - k, x) == -S(k, eta(x)) + cos(2*pi*k/n)*S(k, zeta(x)) + sin(2*pi*k/n)*C(k, zeta(x))"
        " if 1 <= k <= nu - 1",
    ),
    proof=identity("From k to m − k the angles change sign, and those of odd entries move by π."),
)

PARTS_ARE_ORTHOGONAL = lemma(
    "4.3",
    "symmetric ⊥ asymmetric",
    "dot(x, y) == 0 if symmetric(x) and asymmetric(y)",
    proof=identity("The terms of j and of n − j cancel."),
)

SINES_VANISH = lemma(
    "4.3.1",
    "symmetric: no sine sums",
    "S(k, x) == 0 if symmetric(x) and 0 <= k <= n - 1",
    proof=identity("The sines of j and of n − j cancel."),
)

COSINES_VANISH = lemma(
    "4.3.2",
    "asymmetric: no cosine sums",
    "C(k, x) == 0 if asymmetric(x) and 0 <= k <= n - 1",
    proof=identity("The cosines of j and of n − j cancel."),
)

PARTS_DOUBLE_THE_SUMS = lemma(
    "4.4",
    "σ and α double the sums",
    "C(k, sigma(x)) == 2*C(k, x) if 0 <= k <= m",
    "S(k, alpha(x)) == 2*S(k, x) if 1 <= k <= m - 1",
    proof=identity("ρ keeps the cosine sums, and changes the sign of the sine sums."),
)

COSINE_STEP = lemma(
    "4.5",
    "the step of CS",
    "C(k, x) == C(k, eta(x)) + C(k, sigma(zeta(x)))/(2*cos(2*pi*k/n))",
    "C(m - k, x) == C(k, eta(x)) - C(k, sigma(zeta(x)))/(2*cos(2*pi*k/n))",
    given=f"{DYADIC} and symmetric(x) and 1 <= k <= nu - 1",
    proof=identity("The odd entries read the same backwards, which ties their two sums together."),
)

ETA_KEEPS_SYMMETRY = lemma(
    "4.6",
    "η keeps symmetry",
    "symmetric(eta(x)) if symmetric(x)",
    proof=identity("If j is even, so is n − j."),
)

SINE_STEP = lemma(
    "4.9",
    "the step of SN",
    "S(k, x) == S(k, eta(x)) + S(k, alpha(zeta(x)))/(2*cos(2*pi*k/n))",
    "S(m - k, x) == -S(k, eta(x)) + S(k, alpha(zeta(x)))/(2*cos(2*pi*k/n))",
    given=f"{DYADIC} and asymmetric(x) and 1 <= k <= nu - 1",
    proof=identity("Read backwards, the odd entries change sign, which ties their sums together."),
)

ETA_KEEPS_ASYMMETRY = lemma(
    "4.10",
    "η keeps asymmetry",
    "asymmetric(eta(x)) if asymmetric(x)",
    proof=identity("If j is even, so is n − j."),
)

MIDDLE_SINE = lemma(
    "4.11",
    "the middle sine sum",
    Erratum(
        "S(nu, zeta(x)) == 2*sum((-1)**j*zeta(x)[2*j + 1] for j in 0..nu - 1) if asymmetric(x)",
        "S(nu, x) == 2*sum((-1)**j*x[2*j + 1] for j in 0..nu - 1) if asymmetric(x)",
    ),
    proof=identity("The sines at this frequency are 0, 1, 0, −1, and so on."),
)
