"""Lemma 6.2 and Theorem 6.3, on the limit of large n. f holds the coefficients of the symbol."""

from gammacli.proofs.claims.lemmas import CIRCULANT, FROBENIUS, SPECTRUM, SUM
from gammacli.proofs.claims.proposition import Erratum, Refutation, proposition
from gammacli.proofs.language.vocabulary import define
from gammacli.proofs.steps import at, follows, for_large_n, identity, inequality

_LARGE = "So this holds for all large n."

# Lemma 6.2

_MEAN = "(sum(k*{0} for k in 1..n) + sum((n - k)*{0} for k in (n + 1)/2..n))/n"
_SIZE, _WEIGHT = "abs(f[k])", "(1 if 2*k >= n + 1 else k/n)"
_HEAD = f"sum(k*{_SIZE} for k in 1..N - 1)"
_TAIL = f"sum({_WEIGHT}*{_SIZE} for k in N..n)"

_SPLIT = identity(
    "Past the first N terms, it is a sum with these weights.",
    f"{_MEAN.format('u[k]')} == sum(k*u[k] for k in 1..N - 1)/n + sum({_WEIGHT}*u[k] for k in N..n)"
    " if 1 <= N and 2*N < n",
)
_SMALL_TAIL = follows(
    "So that sum is at most the tail of the series.",
    f"0 <= {_TAIL} <= eps/2 and N >= 1 if small_tail(f, N, eps/2)",
    by=[
        inequality("No weight exceeds 1.", f"0 <= {_WEIGHT}*{_SIZE} <= {_SIZE} if 1 <= k <= n"),
        at(
            "comparison",
            u=f"sequence({_WEIGHT}*{_SIZE} for k)",
            v=f"sequence({_SIZE} for k)",
            p="N",
            l="n",
        ),
    ],
)

WEIGHTED_MEANS_VANISH = proposition(
    "6.2",
    "a Wiener-class limit",
    f"eventually(abs({_MEAN.format(_SIZE)}) <= eps) if summable(f) and eps > 0",
    proof=follows(
        "Some N makes the tail that small.",
        by=[
            for_large_n(
                _LARGE,
                by=inequality(
                    "For a fixed N, the first terms tend to 0.",
                    f"abs({_MEAN.format(_SIZE)}) <= eps if small_tail(f, N, eps/2) and eps > 0"
                    f" and n > 2*N and n > 2*abs({_HEAD})/eps",
                    by=[at(_SPLIT, u=f"sequence({_SIZE} for k)"), _SMALL_TAIL],
                ),
            ),
            *("Archimedes", at("Cauchy", eps="eps/2")),
        ],
    ),
)

# Theorem 6.3

define("G_of(f)", "nearest(T_n(f), G)", "G_n(#0)")
define("rest(A)", "A - gamma(spectrum(A))")
define("wrapped(t)", "circ(sigma(t) - t[0]*unit(0))")

_NEAREST = follows(
    "So the nearest γ-matrix has that diagonal as its spectrum.",
    "nearest(A, G) == gamma(spectrum(A))"
    " and inner(rest(A), rest(A)) <= inner(A - gamma(lam), A - gamma(lam))",
    by=[
        at(FROBENIUS, A="rest(A)"),
        at(SPECTRUM, lam="spectrum(A)"),
        identity(
            "That diagonal is linear in A.",
            "spectrum(A - M) == spectrum(A) - spectrum(M) and dot(x - x, lam) == 0",
        ),
        at("projection", K="G_n", M="gamma(spectrum(A))"),
    ],
)
_RAYLEIGH = follows(
    "So bounds on a matrix hold for the nearest γ-matrix.",
    "(a <= spectrum(A)[j] <= s if 0 <= j < n) and between(a, gamma(spectrum(A)), s)"
    " if between(a, A, s)",
    by=[
        identity(
            "Its entries are Rayleigh quotients.",
            "spectrum(A)[j] == dot(column(Q, j), A*column(Q, j)) if 0 <= j < n",
        ),
        *("Q", at("Rayleigh", U="Q"), at("spectral-bounds", U="Q", x="spectrum(A)")),
    ],
)
_BOUNDS = "all(fmin(f) - eps <= spectrum(G_of(f))[j] <= fmax(f) + eps if 0 <= j < n for j)"
_PART_1 = follows(
    "This gives part 1, at every n.",
    f"{_BOUNDS} if summable(f) and eps > 0",
    by=[_NEAREST, _RAYLEIGH, SPECTRUM, "Toeplitz-form"],
)

_NEAR, _FAR = "toeplitz(lags(f, 0, N - 1))", "toeplitz(lags(f, N, n - 1))"
_CORNERS = "2*sum(k*f[k]*f[k] for k in 1..N - 1)"
_OUTLIERS = "outliers(inv(G_of(f))*T_n(f), eps)"
_SMALL = "fmin(f)*eps/8"

_ADDITIVE = follows(
    "So what the nearest γ-matrix leaves is additive.",
    "rest(A + M) == rest(A) + rest(M)",
    by=[
        at(
            identity(
                "Sums can be taken apart.",
                "spectrum(A + M) == spectrum(A) + spectrum(M)"
                " and A + M - (P + U) == A - P + (M - U)",
            ),
            P="gamma(spectrum(A))",
            U="gamma(spectrum(M))",
        ),
        SUM,
    ],
)
_BANDED = follows(
    "That circulant is a γ-matrix, so the nearest one leaves no more, however large n is.",
    f"inner(rest({_NEAR}), rest({_NEAR})) <= {_CORNERS} if 1 <= N <= n",
    by=[
        at(
            identity(
                "For part 2, a banded T differs from a circulant only in its corners.",
                "inner(toeplitz(lags(u, 0, N - 1)) - wrapped(lags(u, 0, N - 1)),"
                " toeplitz(lags(v, 0, N - 1)) - wrapped(lags(v, 0, N - 1)))"
                " == 2*sum(k*u[k]*v[k] for k in 1..N - 1) if 1 <= N <= n",
            ),
            u="f",
            v="f",
        ),
        identity("Its generator is symmetric.", "symmetric(sigma(t) - t[0]*unit(0))"),
        *(CIRCULANT, _NEAREST),
    ],
)
_COUNT = follows(
    "So only the near lags can make outliers.",
    f"(4*a)**2*{_OUTLIERS} <= inner(rest({_NEAR}), rest({_NEAR}))"
    " if summable(f) and small_tail(f, N, a) and N <= n and fmin(f) > 0 and 0 < 8*a <= fmin(f)*eps",
    by=[
        follows(
            "So T − G splits in the same way.",
            f"T_n(f) - G_of(f) == rest({_NEAR}) + rest({_FAR}) if 1 <= N <= n",
            by=[
                identity("Split T at the lag N.", f"T_n(f) == {_NEAR} + {_FAR} if 1 <= N <= n"),
                *(at(_ADDITIVE, A=_NEAR, M=_FAR), at(_NEAREST, A="T_n(f)")),
            ],
        ),
        identity(
            "Such a part is symmetric.", "(toeplitz(t) - gamma(lam)).T == toeplitz(t) - gamma(lam)"
        ),
        follows(
            "The far lags leave a matrix of small norm.",
            f"between(-4*a, rest({_FAR}), 4*a) if small_tail(f, N, a)",
            by=[
                *(at("Gershgorin", s="a"), at(_RAYLEIGH, A=_FAR)),
                at("Weyl", A=_FAR, M=f"gamma(spectrum({_FAR}))", s="2*a"),
            ],
        ),
        follows(
            "G is definite if the symbol is positive.",
            "between(fmin(f), G_of(f), fmax(f)) if summable(f)",
            by=[at(_NEAREST, A="T_n(f)"), at(_RAYLEIGH, A="T_n(f)"), "Toeplitz-form"],
        ),
        at(
            "clustering",
            A="T_n(f)",
            M="G_of(f)",
            P=f"rest({_NEAR})",
            P1=f"rest({_FAR})",
            s="4*a",
            g="fmin(f)",
        ),
    ],
)
_PART_2 = inequality(
    "This bound does not depend on n.",
    f"{_OUTLIERS} < 1 + {_CORNERS}/(4*a)**2 if summable(f) and small_tail(f, N, a)"
    " and fmin(f) > 0 and 0 < 8*a <= fmin(f)*eps and n > N",
    by=[_BANDED, _COUNT],
)

define("laplacian", "sequence(2 if k == 0 else -1 if k == 1 else 0 for k)", "ℓ")
define("symbol_values", "vector(2 - 2*cos(2*pi*j/n) for j)", "μ")

_COSINE, _LOW = "cos(2*pi*j/n)", "p >= 1 and n > 12*p**2"
_EIGENVALUE = "spectrum(T_n(laplacian))[j]"
_ITS_OUTLIERS = "outliers(inv(G_of(laplacian))*T_n(laplacian), 1/2)"

_MANY = follows(
    "Each such frequency but one gives an eigenvalue below 1/2.",
    f"{_ITS_OUTLIERS} >= p - 1 if {_LOW}",
    by=[
        identity(
            "For the symbol 2 − 2 cos θ, T is a circulant but for two entries.",
            "T_n(laplacian) == gamma(symbol_values) + outer(unit(0), unit(n - 1))"
            " + outer(unit(n - 1), unit(0)) if n >= 3",
        ),
        inequality(
            "So G is definite, and at low frequencies it is over twice that circulant.",
            f"({_EIGENVALUE} > 0 if 0 <= j < n) and p < n and n >= 3"
            f" and (symbol_values[j] < {_EIGENVALUE}/2 if 1 <= j <= p) if {_LOW}",
            by=[
                identity(
                    "The eigenvalues of G exceed those of the circulant by this much.",
                    f"symbol_values[j] == 2 - 2*{_COSINE} and {_EIGENVALUE} == symbol_values[j]"
                    f" + (2 if is_end(j) else 4 if 2*j < n else 0)*{_COSINE}/n"
                    f" and ({_COSINE} == 1 if j == 0) if 0 <= j < n and n >= 3",
                ),
                "cosine",
            ],
        ),
        *(_NEAREST, "Q"),
        at(
            "interlacing",
            A="T_n(laplacian)",
            U="Q",
            x="spectrum(T_n(laplacian))",
            y="symbol_values",
            b="unit(0)",
            c="unit(n - 1)",
            eps="1/2",
        ),
    ],
)
_UNBOUNDED = follows(
    "So no bound holds for all large n.",
    f"not eventually({_ITS_OUTLIERS} < s)",
    by=[
        at(
            for_large_n(
                "A bound for all large n is therefore above every p − 1.",
                by=follows(
                    "Compare this with a bound s.",
                    f"s > p - 1 if {_ITS_OUTLIERS} < s and {_LOW}",
                    by=_MANY,
                ),
            ),
            p="floor(abs(s)) + 2",
        ),
        "Archimedes",
    ],
)

_CLUSTERS = f"exists(eventually({_OUTLIERS} < s) for s) if summable(f) and eps > 0"

SPECTRUM_CLUSTERS = proposition(
    "6.3",
    "G⁻¹T clusters at 1",
    f"eventually({_BOUNDS}) if summable(f) and eps > 0",
    Erratum(
        _CLUSTERS,
        f"{_CLUSTERS} and fmin(f) > 0",
        Refutation(
            follows(
                "Yet this symbol is in the Wiener class.",
                by=[
                    identity("It has two coefficients.", "laplacian[k] == 0 if k > 1"),
                    *(at("finite-sum", f="laplacian", N="1"), _UNBOUNDED),
                ],
            ),
            _MANY,
            {"f": "laplacian", "eps": "1/2"},
        ),
    ),
    proof=follows(
        "Some N makes the tail that small.",
        by=[
            for_large_n(_LARGE, by=_PART_1),
            for_large_n(_LARGE, by=_PART_2),
            inequality("Take this bound for the tail.", f"{_SMALL} > 0 if fmin(f) > 0 and eps > 0"),
            *("Archimedes", at("Cauchy", eps=_SMALL)),
        ],
    ),
)
