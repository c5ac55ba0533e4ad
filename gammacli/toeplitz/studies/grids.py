"""Test problems on two levels, and a picture to blur."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gammacli.arrays import Array, Floats
from gammacli.toeplitz.studies.problems import parametrised, require
from gammacli.toeplitz.two_level.lags import Grid, as_grid


@dataclass(frozen=True)
class GridProblem:
    """A kernel, as a function of the lags i, j ≥ 0. It is 0 where either exceeds `reach`."""

    description: str
    entry: Callable[[Floats, Floats], Floats]
    reach: int | None = None

    def lags(self, grid: Grid) -> Floats:
        """The table of lags. Costs O(N)."""
        t = np.zeros(as_grid(grid))
        near = t if self.reach is None else t[: self.reach + 1, : self.reach + 1]
        i, j = (np.arange(side, dtype=np.float64) for side in near.shape)
        near[...] = self.entry(i[:, None], j)
        return t

    def psf(self, reach: int) -> Floats:
        """The kernel at the lags from −reach to reach."""
        as_grid((2 * reach + 1, 2 * reach + 1))
        return np.pad(self.lags((reach + 1, reach + 1)), (reach, 0), "reflect")


def _gaussian_blur(sigma: float = 2) -> GridProblem:
    require(0.1 <= sigma <= 1e4, "σ must lie between 0.1 and 1e4")
    reach = math.floor(9 * sigma)  # past that, it is below 3e-18 of its peak

    def bell(k: Floats) -> Floats:
        return np.exp(-((k / sigma) ** 2) / 2)

    total = bell(np.arange(-reach, reach + 1.0)).sum()
    return GridProblem(
        f"a Gaussian blur, σ = {sigma:g}", lambda i, j: bell(i) * bell(j) / total**2, reach
    )


def _disc_blur(radius: float = 5) -> GridProblem:
    require(0 <= radius <= 1e4, "The radius must lie between 0 and 1e4")
    reach = math.floor(radius)
    points = (2 * np.floor(np.sqrt(radius**2 - np.arange(-reach, reach + 1) ** 2)) + 1).sum()
    return GridProblem(
        f"a blur by a disc of radius {radius:g}",
        lambda i, j: (i * i + j * j <= radius**2) / points,
        reach,
    )


def _exponential(length: float = 20, nugget: float = 0.01) -> GridProblem:
    require(1e-3 <= length <= 1e9, "The length must lie between 1e-3 and 1e9")
    require(0 <= nugget < math.inf, "The nugget must be 0 or more")
    return GridProblem(
        f"the covariance exp(−r/{length:g}), plus {nugget:g} I",
        lambda i, j: np.exp(-np.hypot(i, j) / length) + nugget * (i + j == 0),
    )


def _laplacian() -> GridProblem:
    return GridProblem(
        "the five-point Laplacian", lambda i, j: 4.0 * (i + j == 0) - (i + j == 1), 1
    )


GRID_PROBLEMS: dict[str, Callable[..., GridProblem]] = {
    "gaussian-blur": _gaussian_blur,
    "disc-blur": _disc_blur,
    "exponential": _exponential,
    "laplacian": _laplacian,
}


def grid_problem(spec: str) -> GridProblem:
    """The problem NAME, or NAME:VALUE,… with its parameters set."""
    return parametrised(spec, GRID_PROBLEMS, "two-level problem")


def scene(n: int) -> Floats:
    """An n × n test chart: a star of spokes, bars and dots that grow finer, and a ramp."""
    as_grid((n, n))
    picture, places = np.zeros((n, n)), np.arange(n) / n
    for down in 0.25, 0.75:  # four samples in each pixel smooth the edges
        for across in 0.25, 0.75:
            picture += _chart(places + across / n, places[:, None] + down / n) / 4
    return picture


def _chart(x: Floats, y: Floats) -> Floats:
    def within(left: float, right: float, top: float, bottom: float) -> Array:
        return (left < x) & (x < right) & (top < y) & (y < bottom)

    dark, light, star = 0.15, 0.85, (x - 0.36) + 1j * (y - 0.36)
    spokes = np.sin(18 * np.angle(star)) > 0
    bars = np.sin(2 * np.pi * (8 * y + 26 * y**2)) > 0
    dots = np.hypot(x % 0.04 - 0.02, y % 0.04 - 0.02) < 0.017 * (1.05 - x)
    parts: list[tuple[Array, Array | float]] = [
        (np.abs(star) < 0.3, np.where(spokes, light, dark)),
        (within(0.72, 0.94, 0.06, 0.66), np.where(bars, light, dark)),
        (within(0.04, 0.96, 0.72, 0.84) & dots, light),
        (within(0.06, 0.94, 0.88, 0.94), dark + (light - dark) * x),
    ]
    return np.select([where for where, _ in parts], [grey for _, grey in parts], 0.35)
