"""`gamma precondition`."""

from gammacli.algebra.matrix import rounding_level
from gammacli.arrays import Floats, ratio
from gammacli.cli.input.options import Json, Out
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput
from gammacli.cli.output import console, outputs
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import distance, frobenius_norm


def precondition(
    source: ToeplitzInput, *, out: Out = None, json: Json = False, reader: Reader
) -> None:
    """Build the γ-matrix nearest to a Toeplitz matrix.

    This is the preconditioner of Theorem 6.1, as corrected. Saved as .npz or .mat, it takes O(n)
    numbers, and multiply reads it back.

    \b
    Example:
      gamma precondition --problem theta4+1 --n 1024 --out g.npz
    """
    outputs.check(*source.files, out=out)
    t = source.column(reader)
    size = frobenius_norm(t)
    gamma = SymmetricToeplitz(t).nearest_gamma()
    low, high = gamma.eigenvalues.min(), gamma.eigenvalues.max()
    definiteness = _definiteness(gamma.eigenvalues)
    gaps = {"gamma": distance("gamma", t) or 0.0, "tchan": distance("tchan", t) or 0.0}
    relative = {name: ratio(gap, size) for name, gap in gaps.items()}
    outputs.save(out, gamma, "G")
    if json:
        report = {
            "n": gamma.n,
            "definiteness": definiteness,
            "positive_definite": definiteness == "positive definite",
            "eigenvalue_range": [low, high],
            "distances": gaps,
            "relative_distances": relative,
        }
        console.print_json(report | outputs.gamma_keys(gamma))
        return
    console.say(f"The γ-matrix G nearest to T: {source.name}, n = {gamma.n}", "bold")
    console.facts({"eigenvalues": f"from {low:.6g} to {high:.6g}", "G is": definiteness})
    console.say()
    labels = {"gamma": "G", "tchan": "T. Chan's circulant"}
    rows = ([labels[name], f"{gaps[name]:.6g}", f"{relative[name]:.6g}"] for name in gaps)
    console.table(["M", "‖T − M‖_F", "over ‖T‖_F"], rows, "l")
    console.heading("G = circ(c) + rcirc(b), with eigenvalue j on column j of Q")
    console.vectors(outputs.gamma_keys(gamma))


def _definiteness(eigenvalues: Floats) -> str:
    low, high, level = eigenvalues.min(), eigenvalues.max(), rounding_level(eigenvalues)
    if low < -level and high > level:
        return "indefinite"
    if low > level or high < -level:
        return "positive definite" if low > 0 else "negative definite"
    return "singular"
