"""From a term to its polynomial. Whatever these laws do not open is a letter, or an unknown."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, reduce

from gammacli.proofs.kernel.errors import Budget, NotProved
from gammacli.proofs.kernel.words.polynomials import (
    ONE,
    Monomial,
    Polynomial,
    Word,
    added,
    as_term,
    collected,
    height,
    is_square,
    product_of,
    scaled,
    size,
    transposed,
    unknown,
    untransposed,
)
from gammacli.proofs.kernel.words.rewriting import Rules
from gammacli.proofs.language import read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.sorts import ROW
from gammacli.proofs.language.terms import (
    MATRIX,
    SYMBOLS,
    Term,
    is_permutation,
    lift,
    make,
    n,
    subterms,
    unfolded,
)

_LONGEST_POWER, _MOST_TERMS = 64, 4096  # of a power that is multiplied out
_MORE_RULES = 40
_ARITHMETIC = "n*(1/n) == 1", "(-1)**n*(-1)**n == 1"


class Algebra:
    """The matrices of order n, in which some equations hold, for work on one goal."""

    def __init__(self, goal: Clause, equations: Iterable[Term], budget: Budget) -> None:
        self._given, self.rules = goal.given, Rules(budget)
        self._has_determinants = any(x.op == "det" for x in subterms(goal.claim))
        for equation in (*map(read, _ARITHMETIC), *equations):
            self.assume(equation)

    def assume(self, equation: Term) -> None:
        """Add it, with its transpose and with the equation between the determinants."""
        left, right = equation.args
        self.rules.used = {equation}
        gap = self.of(left - right)
        gaps = [gap, transposed(gap)]
        if self._has_determinants and left.sort.kind == "matrix":
            gaps.append(added(self._determinant(left), scaled(self._determinant(right), -1)))
        used = self.rules.used
        for gap in gaps:
            self.rules.used = set(used)
            self.rules.add(gap)

    def simplest(self, term: Term) -> Polynomial:
        """The polynomial of the term, once further rules have been tried on it."""
        for tried in range(_MORE_RULES + 1):
            self.rules.used = set()
            polynomial, used = self.of(term), self.rules.used
            if not polynomial or tried == _MORE_RULES or not self.rules.extend():
                break
        self.rules.used = used
        return polynomial

    def of(self, term: Term) -> Polynomial:
        """The polynomial of a number, a vector or a matrix."""
        if term.sort.is_complex or any(end.op != "n" for end in term.sort.shape):
            raise NotProved("an array is complex, or has another length than n")
        self.rules.spend(1)
        return self.rules.reduced(self._opened(term))

    def _opened(self, term: Term) -> Polynomial:
        op, args = term.op, term.args
        match op:
            case "number" | "zero" | "I":
                return scaled(ONE, Fraction(term.value if op == "number" else op == "I"))
            case "+":
                return added(*map(self.of, args))
            case "-":
                return scaled(self.of(args[0]), -1)
            case "*":
                return self._product(map(self.of, args))
            case ".T":
                return transposed(self.of(args[0]))
            case "**" if args[1] is n and args[0].op == "number" and args[0].value:
                return self._to_the_n(Monomial(), Fraction(args[0].value))
            case "**":
                return self._power(term, self.of(args[0]))
            case "1/" if args[0].op == "number" and args[0].value:
                return scaled(ONE, 1 / Fraction(args[0].value))
            case "1/" if args[0].op == "det" and make("invertible", *args[0].args) in self._given:
                return self._determinant(make("inv", *args[0].args))
            case "outer":
                return self._product([self.of(args[0]), transposed(self.of(args[1]))])
            case "dot":
                return self._product([transposed(self.of(args[0])), self.of(args[1])])
            case "inner":
                return self._trace(self.of(make(".T", args[0]) * args[1]))
            case "trace":
                return self._trace(self.of(args[0]))
            case "det":
                return self._determinant(args[0])
            case "charpoly":
                return unknown(make(op, as_term(self._similar(args[0]), MATRIX)))
            case "rank":
                return self._rank(self.of(args[0]))
            case "gamma":
                return self.of(unfolded(term))
        if op in SYMBOLS and op != "inv":  # an inverse stays as the hypotheses name it
            simpler = (as_term(self.of(x), x.sort) if x.sort.shape else x for x in args)
            return unknown(make(op, *simpler))
        return unknown(term)

    def _power(self, power: Term, base: Polynomial) -> Polynomial:
        """It is multiplied out unless it is long, or would swell."""
        exponent = power.args[1]
        if _is_short_power(power) and len(base) ** abs(exponent.value) <= _MOST_TERMS:
            return self._product(
                [base if exponent.value > 0 else transposed(base)] * abs(exponent.value)
            )
        if is_permutation(power):  # only as it stands may it have a negative exponent
            return unknown(power)
        return unknown(make("**", as_term(base, power.args[0].sort), exponent))

    def _product(self, factors: Iterable[Polynomial]) -> Polynomial:
        def times(left: Polynomial, right: Polynomial) -> Polynomial:
            self.rules.spend(len(left) * len(right))
            pairs = ((x.times(y), a * b) for x, a in left.items() for y, b in right.items())
            reduced = self.rules.reduced(collected(pairs))
            return added(*(scaled(self._with_numbers(x), a) for x, a in reduced.items()))

        return reduce(times, factors, ONE)

    def _with_numbers(self, monomial: Monomial) -> Polynomial:
        """What reaches from a row to the next column is a number."""
        numbers, word = monomial
        start = next((k for k, x in enumerate(word) if x.sort is ROW), len(word))
        for end in (k + 1 for k in range(start, len(word)) if word[k].sort.kind == "vector"):
            rest = {Monomial(numbers, word[:start] + word[end:]): Fraction(1)}
            return self._product([self._trace_of(word[start:end]), rest])
        return {monomial: Fraction(1)}

    def _trace(self, polynomial: Polynomial) -> Polynomial:
        parts = []
        for (numbers, word), a in polynomial.items():
            start = next((k for k, x in enumerate(word) if x.sort is ROW), 0)
            parts.append(
                self._product([{Monomial(numbers): a}, self._trace_of(word[start:] + word[:start])])
            )
        return added(*parts)

    def _trace_of(self, word: Word) -> Polynomial:
        """Of a square word, or of one from a row to a column, which is its own trace."""
        own = Monomial((), word)
        for variant in self._variants(word):
            factor = variant.pop(own, 0)
            if factor != 1 and all(size(x) < size(own) for x in variant):
                parts = (
                    self._product([{Monomial(numbers): a / (1 - factor)}, self._trace_of(shorter)])
                    for (numbers, shorter), a in variant.items()
                )
                return added(*parts)
        if not is_square(word):
            return unknown(make("dot", word[0].args[0], product_of(word[1:])))
        return unknown(make("trace", product_of(word)) if word else n)

    def _variants(self, word: Word) -> Iterator[Polynomial]:
        """Its rotations and their transposes. They share trace and characteristic polynomial."""
        for start in range(len(word) if is_square(word) else 1):
            rotated = {Monomial((), word[start:] + word[:start]): Fraction(1)}
            for variant in map(self.rules.reduced, (rotated, transposed(rotated))):
                # A rule may have made a word of a row and a column into a number.
                if all(is_square(x.word) == is_square(word) for x in variant):
                    yield variant

    def _similar(self, matrix: Term) -> Polynomial:
        """The least polynomial that is found to have the same characteristic polynomial."""
        factors = _factors(matrix)
        rotations = (factors[k:] + factors[:k] for k in range(len(factors)))
        least = min((self._product(map(self.of, x)) for x in rotations), key=height)
        while True:
            others = [self.rules.reduced(transposed(least))]
            if len(words := [x for x in least if x.word]) == 1 and is_square(words[0].word):
                shift = {x: a for x, a in least.items() if not x.word}
                factor = {Monomial(words[0].numbers): least[words[0]]}
                variants = self._variants(words[0].word)
                others += [added(shift, self._product([factor, x])) for x in variants]
            if height(other := min(others, key=height)) >= height(least):
                return least
            least = other

    def _determinant(self, matrix: Term) -> Polynomial:
        if matrix.op == ".T":
            return self._determinant(matrix.args[0])
        if matrix.op == "*":
            factors = (x if x.sort.shape else x * make("I") for x in matrix.args)
            if matrix.args[1:] != (make("I"),) or not matrix.args[0].sort.is_scalar:
                return self._product(map(self._determinant, factors))
        if matrix.op == "**" and _is_short_power(matrix):
            return self._product([self._determinant(matrix.args[0])] * abs(matrix.args[1].value))
        if not (polynomial := self._similar(matrix)):
            return {}
        largest = max(polynomial, key=size)
        is_skew = not self.rules.reduced(added(polynomial, transposed(polynomial)))
        if is_skew and not added(self.of(make("sign", n)), ONE):  # at odd n, det = −det
            return {}
        a = polynomial[largest]
        if len(polynomial) == 1 and is_square(largest.word):
            letters = (unknown(make("det", untransposed(x))) for x in largest.word)
            return self._product([self._to_the_n(largest, a), *letters])
        if set(polynomial) == {largest, Monomial()} and not is_square(largest.word):
            c = polynomial[Monomial()]  # beside cI it has rank 1, and so one eigenvalue
            eigenvalue = added(ONE, self._trace({largest: a / c}))
            return self._product([self._to_the_n(Monomial(), c), eigenvalue])
        rest = make("det", as_term(scaled(polynomial, 1 / a), MATRIX))
        return self._product([self._to_the_n(Monomial(), a), unknown(rest)])

    def _to_the_n(self, monomial: Monomial, a: Fraction) -> Polynomial:
        """The determinant of a times its numbers times I."""
        bases = [*monomial.numbers, *[lift(abs(a))] * (abs(a) != 1)]
        powers = [*(make("**", x, n) for x in bases), *[make("sign", n)] * (a < 0)]
        return self._product(map(unknown, powers))

    def _rank(self, polynomial: Polynomial) -> Polynomial:
        """An invertible factor at either end does not count, nor does a rational one."""
        for _ in range(2):
            while len(ends := {x.word[-1:] for x in polynomial}) == 1 and self._is_unit(*ends):
                polynomial = {x._replace(word=x.word[:-1]): a for x, a in polynomial.items()}
            polynomial = transposed(polynomial)
        if set(polynomial) <= set(ONE):
            return unknown(n) if polynomial else {}
        forms = (self.rules.reduced(x) for x in (polynomial, transposed(polynomial)))
        least = min((scaled(x, 1 / x[max(x, key=size)]) if x else x for x in forms), key=height)
        return unknown(make("rank", as_term(least, MATRIX)))

    def _is_unit(self, word: Word) -> bool:
        """Whether a rule has this letter in a square word that is a multiple of I."""
        for rule in (x for rules in self.rules.by_word.values() for x in rules if word):
            letters = rule.left.word
            if word[0] in letters and is_square(letters) and set(rule.right) == set(ONE):
                self.rules.used |= rule.origin
                return True
        return False


def _factors(x: Term) -> tuple[Term, ...]:
    """Those of a product of matrices and numbers, whatever its brackets."""
    return tuple(z for y in x.args for z in _factors(y)) if x.op == "*" else (x,)


@cache
def _is_short_power(power: Term) -> bool:
    return power.args[1].op == "number" and abs(power.args[1].value) <= _LONGEST_POWER
