"""Seeded random statements in the language of `prove`, of which about half are true.

Nearly every random statement fails at n = 1 or 2. So these are instances of laws, guesses that the
oracle lets through at two sizes, near misses of both, and bounds that give way at a larger n.
"""

import ast
import random
import re

from tests.proofs import modular

_LONGEST = 90
_CLASSES = "G", "C", "B", "D", "E", "circ", "rcirc"
_MATRICES = *_CLASSES, "A", "T", "Hankel"
_LEAF_CHANCE = 0.4


def _forms(text):
    return re.split(r"\s*[;\n]\s*", text.strip())


# A hole is $ and its sort. Holes that have the same number after them get the same expression.
# Each sort has its leaves, and the forms that are made of smaller expressions.
_SORTS = {
    "matrix": (
        "$member; $member; $member; $member; $member; $fixed; $fixed",
        """$matrix*$matrix; $matrix*$matrix; $matrix*$matrix; $matrix + $matrix; $matrix - $matrix
        $matrix.T; -$matrix; $matrix**2; inv($matrix); inv(I + $matrix); nearest($matrix)
        hadamard($matrix, $matrix); circ($vector); rcirc($vector); diag($vector); $vector*$vector.T
        $ratio*$matrix; $number*$matrix; $matrix/n; Q.T*$matrix*Q; $fixed1*$matrix*$fixed1.T""",
    ),
    "vector": (
        "x; x; x; y; x2; ones; alt",
        """$matrix*$vector; $fixed*$vector; $vector1 + R*$vector1; $vector1 - R*$vector1; -$vector
        $vector + $vector; hadamard($vector, $vector)""",
    ),
    "number": (
        "trace($matrix); det($matrix); inner($matrix, $matrix); $vector.T*$matrix*$vector",
        """trace($matrix); det($matrix); inner($vector, $vector); $number*$number; n*$number
        $number + $number; $number - $ratio""",
    ),
    "fixed": ("I; Z; Z; R; R; J; J; Z.T; Z**$power; Z**$power; Q", "$fixed*$fixed; $fixed.T"),
    "gamma": (
        "G; G; G2; C; B; D; E; R",
        """$gamma*$gamma; $gamma + $gamma; inv($gamma); nearest($matrix); Q*diag($vector)*Q.T
        $gamma**n; $gamma**3; $sym; $skew""",
    ),
    "sym": (
        "C; C; C2; D; E",
        """$sym*$sym; $skew*$skew; inv($sym); hadamard($sym, $sym); nearest($cyclic); I - $sym
        $cyclic1 + $cyclic1.T; circ($vector1 + R*$vector1); Z**(n/2); ones*ones.T""",
    ),
    "skew": ("B; B; B2", "$sym*$skew; R*D; $skew - $skew; $skew**3; $ratio*$skew"),
    "cyclic": (
        "circ; circ2; circ($vector); Z**$power",
        "$cyclic*$cyclic; inv($cyclic); rcirc*rcirc2; J*rcirc($vector); $cyclic + $sym; $cyclic.T",
    ),
}
_WORDS = {
    "power": _forms("2; 3; 4; 6; -1; -2; n; n - 1; n + 2; 2*n - 3; n/2; n/2; n/4; (n + 1)/2"),
    "ratio": _forms("2; 3; -2; 1/2; 2/3; 0.5; n"),
    "class": [*_CLASSES, "symmetric", "diagonal"],
    "bound": [str(k) for k in range(2, 22)],
    "small": "1234",
}
_LAWS = _forms("""
    $gamma in G; $sym in C; $skew in B; $cyclic in circ; $cyclic*J in rcirc; $gamma*$skew*E == 0
    $gamma1*$gamma2 == $gamma2*$gamma1; $cyclic1*$sym1 == $sym1*$cyclic1; Q.T*$gamma*Q in diagonal
    $matrix1*$gamma*$matrix1.T in symmetric; $skew*ones == 0; $skew*alt == 0 if n even
    $skew1*$cyclic1 == $cyclic1.T*$skew1; inner($sym, $skew) == 0; trace($skew*$cyclic) == 0
    det($sym1 + $skew1) == det($sym1 - $skew1); det($skew*$matrix) == 0; rank(E*$matrix) <= 2
    det($matrix1*$matrix2) == det($matrix1)*det($matrix2); det(-$matrix1) == (-1)**n*det($matrix1)
    det(I + $vector1*$vector2.T) == 1 + inner($vector1, $vector2); rank($skew) <= n - 1
    trace($matrix1*$matrix2) == trace($matrix2*$matrix1); rank($gamma1**2) == rank($gamma1)
    rank($matrix1*$matrix) <= rank($matrix1); rank($matrix1.T*$matrix1) == rank($matrix1)
    rank($matrix1 + $matrix2) <= rank($matrix1) + rank($matrix2); rank(T - Z*T*Z.T) <= 2
    charpoly($matrix1*$matrix2) == charpoly($matrix2*$matrix1); J*T*J*$vector1 == T*$vector1
    charpoly($skew1) == charpoly(-$skew1); charpoly($gamma1*T) == charpoly(T*$gamma1)
    charpoly($fixed1*$matrix1*$fixed1.T) == charpoly($matrix1)
    nearest($gamma1*$matrix1) == $gamma1*nearest($matrix1); nearest($matrix1.T) == nearest($matrix1)
    inner($matrix1 - nearest($matrix1), $gamma) == 0; trace(nearest($matrix1)) == trace($matrix1)
    inv($matrix1*$matrix2) == inv($matrix2)*inv($matrix1); inv($matrix1)*$matrix1 == I
    circ($vector1).T == circ(R*$vector1); rcirc($vector1) == R*circ($vector1)
    circ($vector1).T*$vector2 == circ($vector2).T*$vector1; hadamard($skew, $skew) in rcirc
    diag($vector1)*$vector2 == hadamard($vector1, $vector2); hadamard($matrix, I) in diagonal
    $vector1.T*$gamma1*$vector2 == $vector2.T*$gamma1*$vector1; Z**(n/2)*$gamma in G
    R*$gamma1*x == $gamma1*x if R*x == x; x.T*$gamma*y == 0 if R*x == x and R*y == -y
    circ(x)*$sym in C if R*x == x; A*$cyclic in circ if A*Z == Z*A; G*$skew in B if G*Z == Z*G
    rcirc(x) + $skew in B if R*x == x and ones.T*x == 0 and n odd
""")
_GUESSES = _forms("""
    $matrix in $class; $matrix in $class; $matrix1*$matrix2 == $matrix2*$matrix1; $matrix == 0
    $matrix1 == $like1; $matrix1 == $like1; $matrix1*$vector1 == $like1*$vector1; $number == 0
    $matrix*$vector == 0; trace($matrix1) == trace($like1); det($matrix1) == det($like1)
    inner($matrix1, $matrix2) == inner($like1, $matrix2); charpoly($matrix1) == charpoly($like1)
    rank($matrix1) == rank($like1); rank($matrix) <= $small; rank($matrix) <= n - 1
    nearest($matrix1) == nearest($like1); $vector1.T*$matrix1*$vector1 == $vector1.T*$like1*$vector1
""")
_LIKES = _forms("{0}.T; R*{0}*R; J*{0}*J; Z*{0}*Z.T; nearest({0}); -{0}; {0}*$fixed; $fixed*{0}")
_LATE_FAILURES = _forms("""
    rank($skew) <= $bound; rank($gamma*Z - Z*G) <= $bound; rank($matrix) <= $bound
    rank(I - $fixed) <= $bound; trace($sym*(Z**$bound - Z**$bound)*D) == 0 if n >= $bound
    trace(Z**$bound - Z) == 0; trace(Z**$bound*J) == 1 if n odd and n >= $small
    rank(I - Z**$bound) == n - 1 if n odd; det($bound*I - ones*ones.T)*rank(E) == 0 if n >= $bound
    (Z**12 - I)*(Z**$bound - I)*$gamma == 0; (Z**60 - I)*(Z**56 - I)*(Z**$bound - I)*$skew == 0
    $gamma*Z**60 in G; charpoly(Z**$bound) == charpoly(Z) if n odd
    rank($bound*I - ones*ones.T) == n; trace(Z**$bound*$fixed) == 0 if n >= $small
""")
_ON_SIZES = _forms("n even; n odd; n % 4 == 0; n % 3 == 0; n % 4 == 2; n >= 2; n >= 3; n >= $bound")
_ON_VECTORS = _forms("""
    R*{0} == {0}; R*{0} == -{0}; J*{0} == {0}; Z**2*{0} == {0}; ones.T*{0} == 0; alt.T*{0} == 0
""")
_ON_MATRICES = _forms("""
    {0} == {0}.T; {0} == -{0}.T; {0}*R == R*{0}; {0}*Z == Z*{0}; {0}*J == J*{0}; {0}*ones == 0
    {0}*ones == ones; trace({0}) == 0
""")
_WHOLE_IF = {"**(n/2)": "n even", "**(n/4)": "n % 4 == 0", " 1)/2)": "n odd"}
# A near miss swaps within a family, which keeps the types right and the hypotheses linear.
_FAMILIES = {
    r"(?<![\w.])(r?circ|Hankel|[GCBDEAT])\d*\b(?!\()": _CLASSES,
    r"\b[IZRJ]\b(?!\*\*)": "IZRJ",
    r"\b(r?circ|diag)(?=\()": ("circ", "rcirc", "diag"),
    r"\b(ones|alt)\b": ("ones", "alt"),
    r"\b(trace|det)(?!\(\w+\) == 0)": ("trace", "det"),
    r" [-+] ": (" + ", " - "),
    r"(?<=<= )\d+": "0123",
    r"\b(even|odd)\b": ("even", "odd"),
    r" if .*": ("",),
}


def _filled(form, rng, members, depth):
    """The form with an expression in brackets for each hole."""
    shared = {}

    def expression(sort, number):
        if sort == "member":
            return rng.choice(members)
        if sort in _WORDS:
            return rng.choice(_WORDS[sort])
        if sort == "like":
            original = shared["matrix", number]
            if rng.random() < 0.3:
                return _near_miss(original, rng)
            return _filled(rng.choice(_LIKES).format(original), rng, members, 0)
        leaves, compounds = _SORTS[sort]
        is_leaf = depth <= 0 or rng.random() < _LEAF_CHANCE
        return _filled(
            rng.choice(_forms(leaves if is_leaf else compounds)), rng, members, depth - 1
        )

    def fill(hole):
        key = hole.groups()
        if not hole[2] or key not in shared:
            shared[key] = f"({expression(*key)})"
        return shared[key]

    return re.sub(r"\$([a-z]+)(\d?)", fill, form)


def _near_miss(text, rng):
    places = [
        (x, words) for pattern, words in _FAMILIES.items() for x in re.finditer(pattern, text)
    ]
    if not places:
        return text
    place, words = rng.choice(places)
    word = rng.choice([word for word in words if word != place[0]])
    return text[: place.start()] + word + text[place.end() :]


def _tidy(statement):
    """Without needless brackets, and spaced as people type."""
    parts = re.split(r"( if | and |n even|n odd)", statement)
    parts[::2] = (part and ast.unparse(ast.parse(part)) for part in parts[::2])
    return re.sub(r" (\*\*?|/) ", r"\1", "".join(parts)).replace("**(-1)", "**-1")


def _assuming(statement, hypothesis):
    if hypothesis in statement.partition(" if ")[2]:
        return statement
    return f"{statement} {'and' if ' if ' in statement else 'if'} {hypothesis}"


def _with_whole_powers(statement):
    for power, hypothesis in _WHOLE_IF.items():
        if power in statement:
            statement = _assuming(statement, hypothesis)
    return statement


def _with_hypothesis(statement, rng):
    names = re.findall(
        r"(?<![\w.])(?:r?circ|Hankel|[GCATxy])\d*\b(?!\()", statement.split(" in ")[0]
    )
    if not names or rng.random() < 0.4:
        return _assuming(statement, _tidy(_filled(rng.choice(_ON_SIZES), rng, [], 0)))
    name = rng.choice(names)
    forms = _ON_VECTORS if name[0] in "xy" else _ON_MATRICES
    return _assuming(statement, rng.choice(forms).format(name))


def _instance(form, rng, depth):
    members = [kind + rng.choice(["", "", "", "2"]) for kind in rng.choices(_MATRICES, k=2)]
    return _with_whole_powers(_tidy(_filled(form, rng, members, depth)))


def _is_worth_asking(statement):
    sides = statement.partition(" if ")[0].split(" == ")
    return len(statement) <= _LONGEST and len(set(sides)) == len(sides)


def _guess(rng):
    """A statement that the oracle does not refute at n = 3 and 4, and meets at one of them."""
    form, has_hypothesis = rng.choice(_GUESSES), rng.random() < 0.3
    while True:
        statement = _instance(form, rng, rng.choice([1, 2, 2]))
        if has_hypothesis:
            statement = _with_hypothesis(statement, rng)
        if not _is_worth_asking(statement) or (at_four := modular.holds(statement, 4)) is False:
            continue
        if (at_three := modular.holds(statement, 3)) is not False and (at_three or at_four):
            return statement


def _likely(rng):
    return _guess(rng) if rng.random() < 0.5 else _instance(rng.choice(_LAWS), rng, 1)


def _both(one, other):
    claim, _, hypotheses = other.partition(" if ")
    statement = f"{claim} and {one}"
    for hypothesis in filter(None, hypotheses.split(" and ")):
        statement = _assuming(statement, hypothesis)
    return statement


def random_statement(rng):
    """One statement, drawn with the given `random.Random`."""
    while True:
        if rng.random() < 0.12:
            statement = _instance(rng.choice(_LATE_FAILURES), rng, 1)
        else:
            statement = _both(_likely(rng), _likely(rng)) if rng.random() < 0.15 else _likely(rng)
            for _ in range(rng.choice([0, 0, 0, 1, 1, 1, 2])):
                statement = _with_whole_powers(_near_miss(statement, rng))
            if rng.random() < 0.15:
                statement = _with_hypothesis(statement, rng)
        if _is_worth_asking(statement):
            return statement


def random_statements(count, seed=0):
    """That many different statements. A smaller count gives the first of the same."""
    rng, found = random.Random(seed), {}
    while len(found) < count:
        found[random_statement(rng)] = None
    return list(found)
