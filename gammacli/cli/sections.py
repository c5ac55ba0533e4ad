"""The sections of a command's --help, in their order. Each makes a `typer.Option` that it lists."""

from collections.abc import Callable
from functools import partial
from typing import Any

import typer

TITLES: list[str] = []


def _section(title: str) -> Callable[..., Any]:
    TITLES.append(title)
    return partial(typer.Option, rich_help_panel=title)


matrix = _section("The matrix T")
nonsymmetric = _section("A nonsymmetric T")
series = _section("T from a time series")
grids = _section("Images and grids")
right_side = _section("The right-hand side")
method = _section("The method")
reading = _section("Reading files")
output = _section("Output")
