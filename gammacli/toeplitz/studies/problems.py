"""Named test problems: exact Fourier coefficients t_k, and the range of their symbol f."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from gammacli import limits
from gammacli.arrays import Floats, as_count
from gammacli.errors import InputError

_Made = TypeVar("_Made")


@dataclass(frozen=True)
class Problem:
    """A symbol f(θ) = t₀ + 2 Σ t_k cos kθ. It is in the Wiener class if its range is finite."""

    description: str
    diagonal: float  # t₀
    lags: Callable[[Floats], Floats]  # t_k for k ≥ 1
    symbol_range: Callable[[], tuple[float, float]]

    def column(self, n: int) -> Floats:
        """t₀ … t_{n−1}. Costs O(n)."""
        limits.ORDER.check(as_count(n, "n"))
        return np.append(self.diagonal, self.lags(np.arange(1.0, n)))


def _alternating(k: Floats) -> Floats:
    return 1 - 2 * (k % 2)


def _zeta(s: float) -> float:
    from scipy.special import zeta

    return float(zeta(s))


def _theta2() -> Problem:
    return Problem(
        "f = θ²", np.pi**2 / 3, lambda k: 2 * _alternating(k) / k**2, lambda: (0, np.pi**2)
    )


def _quartic(description: str, shift: float) -> Problem:
    return Problem(
        description,
        np.pi**4 / 5 + shift,
        lambda k: _alternating(k) * (4 * np.pi**2 / k**2 - 24 / k**4),
        lambda: (shift, np.pi**4 + shift),
    )


def _abs_theta() -> Problem:
    return Problem(
        "f = |θ|", np.pi / 2, lambda k: -2 * (k % 2) / (np.pi * k**2), lambda: (0, np.pi)
    )


def _second_difference() -> Problem:
    return Problem("f = 2 − 2 cos θ", 2, lambda k: np.where(k == 1, -1.0, 0.0), lambda: (0, 4))


def _power_decay(power: float = 1.1) -> Problem:
    require(1 < power <= 100, "The power must be above 1 and at most 100")
    return Problem(
        f"t_k = (1 + k)^−{power:g}",
        1,
        lambda k: (1 + k) ** -power,
        lambda: (2 * (1 - 2 ** (1 - power)) * _zeta(power) - 1, 2 * _zeta(power) - 1),
    )


def _geometric(ratio: float = 0.99) -> Problem:
    require(abs(ratio) < 1, "The ratio must lie between -1 and 1")
    least = (1 - abs(ratio)) / (1 + abs(ratio))
    return Problem(f"t_k = {ratio:g}^k", 1, lambda k: ratio**k, lambda: (least, 1 / least))


def _fractional_noise(hurst: float = 0.8) -> Problem:
    require(0 < hurst < 1, "The Hurst index must lie between 0 and 1")
    a = 2 * hurst

    def lags(k: Floats) -> Floats:
        # ((k+1)^a − 2 k^a + (k−1)^a) / 2 cancels badly, so sum its binomial series in 1/k².
        binomials = np.cumprod((a - np.arange(60)) / np.arange(1, 61))[1::2]
        series = k ** (a - 2) * np.polynomial.polynomial.polyval(k**-2, binomials)
        return np.where(k == 1, 2 ** (a - 1) - 1, series)

    def symbol_range() -> tuple[float, float]:
        odd_sum = (1 - 2 ** (-a - 1)) * _zeta(a + 1) / np.pi ** (a + 1)
        at_pi = 8 * math.sin(np.pi * hurst) * math.gamma(a + 1) * odd_sum
        if hurst == 0.5:
            return 1, 1
        return (at_pi, math.inf) if hurst > 0.5 else (0, at_pi)

    return Problem(f"fractional Gaussian noise, H = {hurst:g}", 1, lags, symbol_range)


def _gaussian(width: float = 10, nugget: float = 1e-4) -> Problem:
    require(0.1 <= width <= 1e6, "The width must lie between 0.1 and 1e6")
    require(0 <= nugget < math.inf, "The nugget must be 0 or more")

    def symbol(theta: float) -> float:  # by Poisson's formula, a sum of positive terms
        images = (theta + 2 * np.pi * np.arange(-20, 21)) * width
        return nugget + width * math.sqrt(2 * np.pi) * float(np.exp(-(images**2) / 2).sum())

    return Problem(
        f"Gaussian kernel of width {width:g}, nugget {nugget:g}",
        1 + nugget,
        lambda k: np.exp(-((k / width) ** 2) / 2),
        lambda: (symbol(np.pi), symbol(0)),
    )


def require(condition: bool, rule: str) -> None:
    """Refuse a parameter that breaks this rule."""
    if not condition:
        raise InputError(f"{rule}. Change the value after the colon.")


PROBLEMS: dict[str, Callable[..., Problem]] = {
    "theta4+1": lambda: _quartic("f = θ⁴ + 1", 1),
    "power-decay": _power_decay,
    "geometric": _geometric,
    "abs-theta": _abs_theta,
    "theta2": _theta2,
    "theta4": lambda: _quartic("f = θ⁴", 0),
    "second-difference": _second_difference,
    "fgn": _fractional_noise,
    "gaussian": _gaussian,
}


def problem(spec: str) -> Problem:
    """The problem NAME, or NAME:VALUE,… with its parameters set."""
    return parametrised(spec, PROBLEMS, "problem")


def parametrised(spec: str, makers: Mapping[str, Callable[..., _Made]], kind: str) -> _Made:
    """What the maker of this name gives for the values after the colon."""
    name, _, values = spec.partition(":")
    if name not in makers:
        raise InputError(f"There is no {kind} '{name}'. Choose from {', '.join(makers)}.")
    make = makers[name]
    try:
        parameters = [float(value) for value in values.split(",") if values]
    except ValueError:
        example = ",".join(map(str, make.__defaults__ or ()))
        raise InputError(
            f"'{values}' is not a list of numbers. Write it like {name}:{example}".rstrip(":") + "."
        ) from None
    if len(parameters) > make.__code__.co_argcount:
        raise InputError(
            f"Too many parameters for {name}. Give at most {make.__code__.co_argcount}."
        )
    return make(*parameters)
