"""What the algorithms cost: Theorems 4.8 and 4.13, and the steps for the costs that follow."""

import re

from gammacli.opcount.algorithms import ALGORITHMS
from gammacli.proofs.claims.script import statements

STATEMENTS = statements("""
statement 4.8: the cost of CS
    additions(CS_code)[n] == 3/4*n*lg(n) - 1/2*n + 1
    multiplications(CS_code)[n] == 1/4*n*lg(n) + 1/2*n - 2
    given dyadic(n)
    remark The secants come from a table.
run-CS: The code is run at n = 4, and for one level with n as a symbol. Its operations are counted.
    by tally of CS
qed: These solve the recurrences.
    by logic from run-CS, run-CS[n = k],
        recurrence[u = additions(CS_code); a = 3/4; a1 = -1/2; a2 = 1],
        recurrence[u = multiplications(CS_code); a = 1/4; a1 = 1/2; a2 = -2]

statement 4.13: the cost of SN
    additions(SN_code)[n] == n*lg(n) - 11/4*n + 3
    multiplications(SN_code)[n] == 1/4*n*lg(n) - 1/4*n
    given dyadic(n)
    remark The secants come from a table.
run-SN: The code is run at n = 4, and for one level with n as a symbol. Its operations are counted.
    by tally of SN
qed: These solve the recurrences.
    by logic from run-SN, run-SN[n = k],
        recurrence[u = additions(SN_code); a = 1; a1 = -11/4; a2 = 3],
        recurrence[u = multiplications(SN_code); a = 1/4; a1 = -1/4; a2 = 0]
""")

# The closed forms that `gamma opcount` prints are a guess here, which the kernel checks.
for name, algorithm in list(ALGORITHMS.items())[2:]:
    code = {"matvec-known": "apply"}.get(name, name.replace("-", ""))
    forms = {f"{x}({code}_code)": getattr(algorithm, x) for x in ("additions", "multiplications")}
    exact = " and ".join(f"{u}[n] == {x}".replace("n lg n", "n*lg(n)") for u, x in forms.items())
    exact = re.sub(r"(\d) n", r"\1*n", exact)
    facts = (f"growth[u = {u}; a = {a}; a1 = {b}; a2 = {c}]" for u, (a, b, c) in forms.items())
    is_bound = name in ("first-column", "matmul")  # the paper says "can be computed with"
    statements(f"""
run-{code}: The code is run with n as a symbol, and its operations are counted.
    by tally of {code}
cost-{code}: Put in the cost of its calls.
    {exact}
    given dyadic(n)
    by logic from run-{code}, 4.8{", 4.13" * ("w" in algorithm.inputs)}
growth-{code}: The other terms are o(n lg n).
    {" and ".join(f"grows{'_at_most' * is_bound}({u}, {x.leading})" for u, x in forms.items())}
    by logic from cost-{code}[n = k], {", ".join(facts)}
""")
