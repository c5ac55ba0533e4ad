"""The determinant and the partial autocorrelations of T, each with a check on its accuracy."""

import math
from collections.abc import Iterator

import numpy as np

from gammacli import limits
from gammacli.arrays import EPS, Floats, dot
from gammacli.errors import InputError, SingularError
from gammacli.toeplitz.messages import warn
from gammacli.toeplitz.methods.doubling import Recursion, recursion
from gammacli.toeplitz.methods.levinson import DIRECT_UP_TO
from gammacli.toeplitz.one_level.system import OneLevel

# Relative errors of a pivot, which are also the errors of the log-determinant for each row.
_NEGLIGIBLE = 1e-9
_WORTH_A_WARNING = 1e-6
_MEANINGLESS = 0.1

# One rounding can decide the error, so a single second run agrees by chance too often.
_FACTORS = math.pi / 4, math.e / 3
_MARGIN = 4


def slogdet(system: OneLevel) -> tuple[float, float]:
    """By the pivots of Schur's algorithm if T is definite, and else by LU."""
    found, error = _definite_recursion(system)
    small, rows = system.n <= limits.LU_ORDER.most, system.n if found else 1
    if found and (error <= _WORTH_A_WARNING or not small):
        sign, logarithm = 1.0, float(np.log(found.pivots).sum())
    elif small:
        sign, logarithm = system.lu.slogdet()
        if not sign or system.lu.singular:
            reason = "T is singular to working precision, so its determinant cannot be told from 0."
            warn((*system.notes, reason) if sign else system.notes)
            return 0.0, -math.inf
        error = error if found else EPS * system.lu.condition * system.lu.excess_growth
    else:
        raise InputError(
            "T is indefinite, or singular to working precision, so its determinant needs pivoted "
            f"LU. The limit for that is n = {limits.LU_ORDER.most:,}, and here n = {system.n:,}. "
            "Take a leading block, or make T definite by adding to its diagonal, t[0]."
        )
    _warn(system, error, f"the log-determinant may be off by about {error * rows:.0e}")
    scale = system.scale
    return sign * scale.sign**system.n, logarithm + system.n * scale.exponent * math.log(2)


def partial_autocorrelations(system: OneLevel) -> Floats:
    """They exist if every leading block but T itself is regular."""
    found, error = _definite_recursion(system)
    if not found:
        if system.n > limits.SCHUR_ORDER.most:
            raise InputError(
                "T is indefinite, or singular to working precision, so its partial "
                "autocorrelations need the classical Schur algorithm. The limit for that is "
                f"n = {limits.SCHUR_ORDER.most:,}, and here n = {system.n:,}. Take fewer lags."
            )
        found = system.schur(doubling=False).recursion
        error = _error_without_pivoting(system, found)
    _warn(system, error, f"the partial autocorrelations may be off by about {error:.0e}")
    return found.reflections.copy()


def _warn(system: OneLevel, error: float, effect: str) -> None:
    warn(system.notes)
    if not error <= _WORTH_A_WARNING:
        warn((f"T or one of its leading blocks is badly conditioned: {effect}.",))


def _recursions(system: OneLevel) -> Iterator[Recursion]:
    if system.n > DIRECT_UP_TO:
        yield system.schur().recursion
        if system.n > limits.SCHUR_ORDER.most or system.shown_indefinite():
            return
    yield system.schur(doubling=False).recursion


@np.errstate(all="ignore")
def _definite_recursion(system: OneLevel) -> tuple[Recursion | None, float]:
    """The quickest recursion that shows T definite, and the relative error of its last pivot."""
    best, least = None, _MEANINGLESS
    for found in _recursions(system):
        if not found.definite:
            continue
        # The last pivot is the least value of aᵀTa with a₀ = 1. Errors in the predictor move that
        # only to second order, so it is an independent and better figure for the pivot.
        a, pivot = found.predictor, found.pivots[-1]
        measured = abs(dot(a, system.product(a)) / pivot - 1)
        inherent = EPS * system.product.norm * dot(a, a) / pivot  # from the rounding of t alone
        if measured + inherent < least:
            best, least = found, measured + inherent
        if best and measured <= max(_NEGLIGIBLE, 30 * inherent):
            break
    return best, least


@np.errstate(all="ignore")
def _error_without_pivoting(system: OneLevel, found: Recursion) -> float:
    """Refuses a singular leading block; or else estimates the error, relative where |ρ| > 1."""
    sizes = np.abs(found.pivots)
    orders = np.arange(1, system.n + 1)
    # A pivot is lost if it is mere rounding beside the numbers that it came from.
    scales = np.maximum.accumulate(np.maximum(sizes, np.abs(np.roll(system.t, -1))))
    lost = np.flatnonzero(~(sizes > 4 * EPS * orders * scales)[:-1])
    if lost.size:
        raise SingularError(
            f"The leading block of T of order {lost[0] + 1} is singular to working precision, so "
            f"there is no partial autocorrelation from lag {lost[0] + 1} on. Take fewer lags, or "
            "add a small amount to the diagonal, t[0]."
        )
    # A multiple of T has the same answer, and other rounding errors. A residual would only show
    # those of the last lag, which may be far smaller than those behind a nearly singular block.
    again = [recursion(system.t * factor, doubling=False).reflections for factor in _FACTORS]
    gaps = np.abs(again - found.reflections) / np.maximum(np.abs(found.reflections), 1)
    return _MARGIN * float(np.nan_to_num(gaps, nan=1, posinf=1).max(initial=0))
