"""CS, SN, IDSCT and DSCT: what the code of `gammacli.paper` returns."""

from functools import partial

from gammacli.proofs.claims.costs import cost, leading_terms
from gammacli.proofs.claims.proposition import DYADIC, Erratum, proposition
from gammacli.proofs.language.vocabulary import define
from gammacli.proofs.steps import Line, follows, identity, induction

theorem = partial(proposition, given=DYADIC)

define(
    "mirrored(x)",
    "vector(x[k] if k < len(x) else x[2*len(x) - 2 - k] for k < 2*len(x) - 2)",
    words="the symmetric vector whose independent half is x",
)
define(
    "negated(x)",
    "vector(0 if k == 0 or k == len(x) + 1 else x[k - 1] if k <= len(x)"
    " else -x[2*len(x) + 1 - k] for k < 2*len(x) + 2)",
    words="the asymmetric vector whose independent half is x",
)


def _by_induction(name: str, table: str, rows: str, sums: str) -> Line:
    """The recursion works on a table, with the independent half of one input in each column."""
    claim = f"({name}level({table})[k, l] == {sums} if 0 <= k < {rows} and 0 <= l < w)"
    base = identity(
        "At n = 4, the recursion returns the sums of each column.", f"{claim} if n == 4"
    )
    step = identity(
        "So does one level above that, if its calls of half the size do.",
        f"{claim} if n % 8 == 0 and halved(all({claim} for k, l, {table}))",
    )
    levels = induction("So it does at every size.", f"{claim} if {DYADIC}", by=[base, step])
    return identity(f"{name} starts the recursion on a table of one column.", by=levels)


CS = theorem(
    "4.7",
    "CS is correct",
    "CS(x)[j] == C(j, x) if symmetric(x) and 0 <= j <= m",
    proof=_by_induction("CS", "Xs", "m + 1", "C(k, mirrored(column(Xs, l)))"),
)

SN = theorem(
    "4.12",
    "SN is correct",
    "SN(x)[j] == S(j, x) if asymmetric(x) and 1 <= j <= m - 1",
    proof=_by_induction("SN", "Xa", "m - 1", "S(k + 1, negated(column(Xa, l)))"),
)

_RUN = "The code is run with n as a symbol."
_IDSCT = (
    "IDSCT(x) == Q.T*x",
    "(Q.T*x)[j] == normaliser(j)*CS(sigma(x))[j]/2 if 0 <= j <= m",
    "(Q.T*x)[j] == normaliser(j)*SN(alpha(x))[n - j]/2 if m < j < n",
)
_IDSCT_COST = cost("IDSCT", "7/4", "1/2")

IDSCT = theorem(
    "4.13.1",
    "IDSCT from CS and SN",
    *_IDSCT,
    _IDSCT_COST,
    remark="The cost is that of the text after the corollary.",
    proof=follows(
        "These are its clauses.",
        by=[
            identity(
                _RUN, " and ".join(f"({x})" for x in _IDSCT) + f" if {DYADIC}", by=["4.7", "4.12"]
            ),
            leading_terms(_IDSCT_COST, "IDSCT", "IDSCT", "4.8", "4.13"),
        ],
    ),
)

_ENDS = "alpha_bar*t[0] + (-1)**j*alpha_bar*t[m] if 1 <= j <= m - 1"
_SUMS = "C(j, phi(t)) - t[0] - (-1)**j*t[m]"
_TAIL = Erratum(
    f"(Q*t)[n - j] == alpha_bar/2*({_SUMS} - S(j, theta(t))) + {_ENDS}",
    f"(Q*t)[n - j] == alpha_tilde/2*({_SUMS} - S(j, theta(t))) + {_ENDS}",
)
_DSCT = (
    f"(Q*t)[j] == alpha_tilde/2*({_SUMS} + S(j, theta(t))) + {_ENDS}",
    "(Q*t)[0] == alpha_tilde/2*(C(0, phi(t)) - t[0] - t[m]) + alpha_bar*t[0] + alpha_bar*t[m]",
    "(Q*t)[m] == alpha_tilde/2*(C(m, phi(t)) - t[0] - t[m]) + alpha_bar*t[0] + alpha_bar*t[m]",
)
_DSCT_COST = cost("DSCT", "7/4", "1/2")

DSCT = theorem(
    "4.15",
    "DSCT from CS and SN",
    *(_DSCT[0], _TAIL, *_DSCT[1:], "DSCT(t) == Q*t", _DSCT_COST),
    remark="The cost is that of the text after the theorem.",
    proof=follows(
        "These are its clauses.",
        by=[
            identity(
                "Split each entry into its cosines and its sines.",
                " and ".join(f"({x})" for x in (_TAIL.corrected, *_DSCT)) + f" if {DYADIC}",
            ),
            identity(_RUN, f"DSCT(t) == Q*t if {DYADIC}", by=["4.7", "4.12"]),
            leading_terms(_DSCT_COST, "DSCT", "DSCT", "4.8", "4.13"),
        ],
    ),
)
