"""Whether a clause fails for certain at a rational point."""

from collections.abc import Sequence
from contextlib import suppress

from gammacli import limits
from gammacli.proofs.language import Term
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.sorts import CLASS
from gammacli.proofs.language.terms import IMPLICIT
from gammacli.proofs.search.counterexamples import costs
from gammacli.proofs.search.counterexamples.evaluation import DIRECT, Sample
from gammacli.proofs.search.counterexamples.fields import Undefined
from gammacli.proofs.search.counterexamples.irrationals import ExactSample
from gammacli.proofs.search.counterexamples.wording import failing_part

ARITHMETIC = ("variable", "zero", "+", "-", "*", "1/", "**", ".T")
# The residue of a term that has only these heads is the image of its value.
_RATIONAL_FUNCTIONS = (*ARITHMETIC, *DIRECT, "inv", "det", "charpoly", "nearest")


def confirmed(clause: Clause, sample: Sample, image: Sample | None) -> Sample | None:
    """A sample that shows the failure. `image` is the point modulo a prime, if it fails there."""
    formula, is_large = clause.formula, sample.n > limits.COUNTEREXAMPLE_ORDER.most
    if image and is_large and formula.use_of_n == IMPLICIT and _lifts(clause, sample, image):
        return image  # the rational arrays would not be written out anyway
    if costs.is_cheap_at(formula, sample):
        with suppress(Undefined):
            return None if sample.of(formula) else sample
        if image and not is_large:
            exact = ExactSample.like(sample)
            with suppress(Undefined):
                return None if exact.of(formula) else exact
    return image if image and _lifts(clause, sample, image) else None


def _lifts(clause: Clause, sample: Sample, image: Sample) -> bool:
    """What differs modulo the prime differs, and a rank there is a lower bound."""
    claim = failing_part(clause.claim, image)
    if claim.op in ("<=", "<", "==") and claim.args[0].op == "rank":
        rank, bound = claim.args
        if not (is_about_n(bound) and image.of(rank) > image.of(bound)):
            return False
        terms = [*rank.args]
    elif claim.op in ("==", "in"):
        terms = [*claim.args]
    else:
        return False
    # What is invertible modulo the prime is invertible. Other hypotheses need the rationals.
    terms += [x.args[0] for x in clause.given if x.op == "invertible"]
    others = [x for x in clause.given if x.op != "invertible"]
    if all(has_only(x, _RATIONAL_FUNCTIONS) for x in terms):
        with suppress(Undefined):
            return all(costs.is_cheap_at(x, sample) and sample.of(x) for x in others)
    return False


def has_only(term: Term, heads: Sequence[str]) -> bool:
    """Whether it is made by these heads, from classes and from terms about n."""
    if is_about_n(term) or term.sort is CLASS:
        return True
    return term.op in heads and all(has_only(x, heads) for x in term.args)
