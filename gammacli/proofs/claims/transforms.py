"""CS, SN, IDSCT and DSCT: what the code of `gammacli.paper` returns.

A recursion works on a table, with the independent half of one input in each column.
"""

from gammacli.proofs.claims.script import statements
from gammacli.proofs.language.vocabulary import define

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

for name, X, sums, rows in (
    ("CS", "Xs", "C(k, mirrored(column(Xs, l)))", "m + 1"),
    ("SN", "Xa", "S(k + 1, negated(column(Xa, l)))", "m - 1"),
):
    claim = f"{name}level({X})[k, l] == {sums} if 0 <= k < {rows} and 0 <= l < w"
    statements(f"""
base-{name}: At n = 4, the recursion returns the sums of each column.
    {claim}
    given n == 4
step-{name}: So does one level above that, if its calls of half the size do.
    {claim}
    given n % 8 == 0 and halved(all({claim} for k, l, {X}))
levels-{name}: So it does at every size.
    {claim}
    given dyadic(n)
    by induction from base-{name}, step-{name}
""")

STATEMENTS = statements("""
statement 4.7: CS is correct
    CS(x)[j] == C(j, x)
    given dyadic(n) and symmetric(x) and 0 <= j <= m
qed: CS starts the recursion on a table of one column.
    by identity from levels-CS

statement 4.12: SN is correct
    SN(x)[j] == S(j, x)
    given dyadic(n) and asymmetric(x) and 1 <= j <= m - 1
qed: SN starts the recursion on a table of one column.
    by identity from levels-SN

statement 4.13.1: IDSCT from CS and SN
    (Q.T*x)[j] == normaliser(j)*CS(sigma(x))[j]/2 if 0 <= j <= m
    (Q.T*x)[j] == normaliser(j)*SN(alpha(x))[n - j]/2 if m < j < n
    IDSCT(x) == Q.T*x
    grows(additions(IDSCT_code), 7/4) and grows(multiplications(IDSCT_code), 1/2)
    given dyadic(n)
    remark The cost is that of the text after the corollary.
idsct: The code is run with n as a symbol.
    clauses 1 to 3
    by identity from 4.7, 4.12
qed: These are its clauses.
    by logic from idsct, growth-IDSCT

statement 4.15: DSCT from CS and SN
    (Q*t)[j] == alpha_tilde/2*(C(j, phi(t)) - t[0] - (-1)**j*t[m] + S(j, theta(t)))
        + alpha_bar*t[0] + (-1)**j*alpha_bar*t[m] if 1 <= j <= m - 1
    (Q*t)[n - j] == alpha_tilde/2*(C(j, phi(t)) - t[0] - (-1)**j*t[m] - S(j, theta(t)))
        + alpha_bar*t[0] + (-1)**j*alpha_bar*t[m] if 1 <= j <= m - 1
    printed (Q*t)[n - j] == alpha_bar/2*(C(j, phi(t)) - t[0] - (-1)**j*t[m] - S(j, theta(t)))
        + alpha_bar*t[0] + (-1)**j*alpha_bar*t[m] if 1 <= j <= m - 1
    (Q*t)[0] == alpha_tilde/2*(C(0, phi(t)) - t[0] - t[m]) + alpha_bar*t[0] + alpha_bar*t[m]
    (Q*t)[m] == alpha_tilde/2*(C(m, phi(t)) - t[0] - t[m]) + alpha_bar*t[0] + alpha_bar*t[m]
    DSCT(t) == Q*t
    grows(additions(DSCT_code), 7/4) and grows(multiplications(DSCT_code), 1/2)
    given dyadic(n)
    remark The cost is that of the text after the theorem.
entries: Split each entry into its cosines and its sines.
    clauses 1 to 4
dsct: The code is run with n as a symbol.
    clauses 5
    by identity from 4.7, 4.12
qed: These are its clauses.
    by logic from entries, dsct, growth-DSCT
""")
