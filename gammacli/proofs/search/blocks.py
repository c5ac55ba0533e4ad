"""The verdict on a statement that blocks decide."""

from collections.abc import Mapping
from functools import cache

from gammacli.proofs import kernel
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.frequencies import Statement, lemmas
from gammacli.proofs.language import Term, source
from gammacli.proofs.search import counterexamples
from gammacli.proofs.search.verdict import Verdict
from gammacli.proofs.steps import Checker, Line, identity

_lemma, _LEMMAS = cache(identity), Checker({})  # a lemma is checked once for all statements


def decide(statement: Statement, texts: Mapping[Term, str]) -> tuple[Verdict, Line, Checker]:
    """With the last line of its proof, and a checker that has seen it."""
    premises = tuple(_lemma(*each) for each in lemmas(statement))
    theorem, decision = kernel.frequencies(statement.formula, *map(_LEMMAS.theorem, premises))
    last = Line("frequencies", " ".join(decision.words), theorem.formula, premises)
    checker = Checker({}, {**_LEMMAS.theorems, last: theorem})
    text, sizes = texts.get(statement.formula) or source(statement.formula), decision.sizes
    found = None
    if (n := sizes.least_missing) and not (found := counterexamples.find(statement, n, texts)):
        raise NotProved(f"the blocks refute {text} at n = {n}, but no matrices do")
    steps = checker.steps(last)
    verdict = Verdict(text, "refuted" if n else "proved", str(sizes), n, found, None, sizes, steps)
    return verdict, last, checker
