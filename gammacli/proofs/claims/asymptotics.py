"""Lemma 6.2 and Theorem 6.3 speak of limits. No finite computation proves them."""

from itertools import pairwise

import numpy as np

from gammacli.arrays import Floats
from gammacli.proofs.claim import NUMERICAL, Refuted, claim
from gammacli.proofs.exact.size import Size
from gammacli.toeplitz.studies.problems import problem
from gammacli.toeplitz.studies.spectrum import clustering


def _weighted_mean(t: Floats) -> float:
    """The bracket of Lemma 6.2, for t₀ … t_n."""
    n, k = len(t) - 1, np.arange(len(t))
    weights = k + np.where(2 * k >= n + 1, n - k, 0)
    return float(weights @ np.abs(t)) / n


@claim(
    "6.2",
    "a Wiener-class limit",
    "If Σ |t_k| converges, then (Σ_{k≤n} k |t_k| + Σ_{n/2<k≤n} (n−k) |t_k|) / n tends to 0.",
    "The expression is evaluated in floating point for three series, at growing n. It must fall "
    "at every step, and end below half of its first value.",
    method=NUMERICAL,
)
def weighted_means_vanish(_: Size) -> list[str]:
    sizes, evidence = (2**8, 2**12, 2**16, 2**20), []
    for example in map(problem, ("power-decay", "geometric:0.9", "theta2")):
        t = example.column(sizes[-1] + 1)
        means = [_weighted_mean(t[: n + 1]) for n in sizes]
        found = f"{', '.join(f'{mean:.2g}' for mean in means)} at n = 2^8, 2^12, 2^16, 2^20"
        if means[-1] > means[0] / 2 or any(a <= b for a, b in pairwise(means)):
            raise Refuted(example.description, "the expression", "tends to 0", found)
        evidence.append(f"{example.description}: {found}")
    return evidence


@claim(
    "6.3",
    "clustering, given f > 0",
    "Let f be in the Wiener class, and G the γ-matrix nearest to T_n(f). (1) For large n, the "
    "eigenvalues of G lie within ε of [f_min, f_max]. (2) The number of eigenvalues of G⁻¹T "
    "further than ε from 1 stays bounded as n grows.",
    "Dense eigenvalues are computed in floating point at growing n. Part 1 must hold to within "
    "1e-9 for every symbol tried. For a positive symbol, the count of part 2 at ε = 0.1 must not "
    "grow. The paper puts no condition on the sign of f, but its proof of part 2 needs f_min > 0; "
    "so a symbol with a zero is tried too.",
    method=NUMERICAL,
)
def spectrum_clusters(_: Size) -> list[str]:
    sizes, evidence = (64, 256, 1024), []
    for example in map(problem, ("theta4+1", "geometric:0.5", "second-difference")):
        least, most = example.symbol_range()
        spectra = [clustering(example.column(n), 0.1) for n in sizes]
        for found in spectra:
            low, high = found.gamma.min(), found.gamma.max()
            if low < least - 1e-9 or high > most + 1e-9:
                where = f"{example.description}, n = {found.n}"
                raise Refuted(where, "spectrum of G", f"in [{least}, {most}]", f"[{low}, {high}]")
        counts = [found.n if found.outliers is None else found.outliers for found in spectra]
        line = f"{', '.join(map(str, counts))} outliers at n = 64, 256, 1024"
        if any(a < b for a, b in pairwise(counts)):
            if least > 0:
                raise Refuted(example.description, "outliers of G⁻¹T", "bounded", line)
            line += ". They grow: part 2 needs f_min > 0"
        evidence.append(f"{example.description}: {line}")
    return ["The spectrum of G lay within [f_min, f_max] in every case below.", *evidence]
