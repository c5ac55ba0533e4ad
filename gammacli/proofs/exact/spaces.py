"""The arguments that claims about spaces of matrices have in common."""

from itertools import combinations

import numpy as np

from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.spectral import class_conditions
from gammacli.proofs.exact.structural import H, J, Patterned
from gammacli.proofs.user.comparing import Refuted, describe_vector, require, require_equal


def require_orthonormal(at: Size) -> None:
    """QᵀQ = I. As every α_j is positive, that is UᵀU = diag(α⁻²)."""
    require_equal(
        np.diag(1 / at.spectral.weights),
        at.spectral.gram,
        lambda i, j: (f"columns {i} and {j} of Q, not normalised", "their scalar product"),
    )


def require_dimension(at: Size, names: str, printed: int) -> None:
    """The sum of these classes has this dimension."""
    require(" + ".join(names), "dimension", printed, at.spectral.dimension(names))


def require_subspace(at: Size, inner: str, outer: str) -> None:
    """Adding the inner classes to the outer one leaves its dimension as it is."""
    require_dimension(at, inner + outer, at.spectral.dimension(outer))


def require_orthogonal(at: Size, names: str) -> None:
    """These classes are orthogonal in pairs, so their sum is direct."""
    for left, right in combinations(names, 2):
        _require_orthogonal_pair(at, left, right)
    require_dimension(at, names, sum(map(at.spectral.dimension, names)))


def _require_orthogonal_pair(at: Size, left: str, right: str) -> None:
    products = at.spectral.inner_products(left, right)
    require_equal(
        0 * products,
        products,
        lambda i, j: (f"basis matrices {i} of {left} and {j} of {right}", "Frobenius product"),
    )


def require_orthogonal_sum(at: Size, whole: str, parts: str) -> None:
    """The class is the orthogonal sum of the parts."""
    require_subspace(at, parts, whole)
    require_orthogonal(at, parts)
    require_dimension(at, whole, at.spectral.dimension(parts))


def require_products(at: Size, left: str, right: str, target: str) -> None:
    """Products of the two classes lie in the target, and commute.

    (QΛQᵀ)(QMQᵀ) = QΛ(QᵀQ)MQᵀ, so once QᵀQ = I is shown, spectra multiply entry by entry.
    """
    require_orthonormal(at)
    first, second = at.spectral.spectra[left], at.spectral.spectra[right]
    defects = (first[:, None] * second) @ class_conditions(target, at.n).T
    require_equal(
        0 * defects,
        defects,
        lambda i, j, k: (
            f"{describe_vector('λ', first[i])}; {describe_vector('μ', second[j])}",
            f"condition {k} of {target} on the spectrum of the product",
        ),
    )


def require_inside(at: Size, name: str, space: Patterned) -> None:
    """Every matrix of the spectral class lies in the structural space."""
    seen = 0
    for seen, (matrix, description) in enumerate(at.spectral.members(name), 1):  # noqa: B007
        space.require_member(matrix, description)
    if seen != len(at.spectral.spectra[name]):
        raise Refuted(f"the basis of {name}", "its size", len(at.spectral.spectra[name]), seen)


def require_same(at: Size, names: str, space: Patterned) -> None:
    """The sum of the spectral classes is the structural space: inclusion, and equal dimension."""
    for name in names:
        require_inside(at, name, space)
    require_dimension(at, names, space.dimension)


def require_generators(at: Size) -> None:
    """G_n is exactly the circ(c) + rcirc(b) with symmetric c and symmetric zero-sum b."""
    if "generators" not in at.established:
        require_same(at, "C", H(at.n, at.n - 1))
        require_same(at, "B", J(at.n, 1))
        require_orthogonal_sum(at, "G", "CB")
        at.established.add("generators")
