"""Options that several commands share."""

import functools
import inspect
import re
from collections.abc import Callable
from dataclasses import is_dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from gammacli import limits
from gammacli.arrays import as_count
from gammacli.cli import sections
from gammacli.errors import InputError


class Method(StrEnum):
    """The values of --method."""

    fft = "fft"
    paper = "paper"


Exact = Annotated[
    bool,
    typer.Option("--exact", help="Take 3, 1/3 and 0.1 as typed, and compute in rational numbers."),
]
METHOD_HELP = "The FFT, or the paper's CS and SN for n = 4, 8, 16, …"
Out = Annotated[
    Path | None,
    sections.output(metavar="FILE", help="Save the result: .npy, .npz, .csv, .txt, .mtx or .mat."),
]
Tolerance = Annotated[
    float | None,
    typer.Option(
        metavar="TOL", help="The relative tolerance. By default it follows the file's precision."
    ),
]
Seed = Annotated[int, sections.right_side(metavar="N", min=0, help="The seed of --rhs random.")]


def expand_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Lets a command take a dataclass, each field of which Typer then sees as an option."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {k: p.annotation for k, p in own.items() if is_dataclass(p.annotation)}
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}

    @functools.wraps(command)
    def expanded(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{member: given.pop(member) for member in members[name]})
        command(**given)

    flat = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for name in own
        for parameter in (members[name].values() if name in groups else [own[name]])
    ]
    expanded.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    expanded.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return expanded


def split_list(values: list[str] | None) -> list[str]:
    """The items of an option that may be repeated, or given with commas."""
    return [item.strip() for value in values or () for item in value.split(",")]


def whole_numbers(values: list[str], option: str, limit: limits.Limit) -> list[int]:
    """The distinct numbers in a list such as 7,8,16 or 3..12, in the order given."""
    numbers: dict[int, None] = {}
    for item in split_list(values):
        ends = re.fullmatch(r"(-?\d{1,99})(?:\s*\.\.\s*(\d{1,99}))?", item)
        if not ends or int(ends[1]) > int(ends[2] or ends[1]):
            raise InputError(f"{option} has '{item}'. Write whole numbers, like 4 or 2,3 or 3..6.")
        low, high = as_count(int(ends[1]), option), int(ends[2] or ends[1])
        limit.check(high)
        limits.SIZES.check(high - low + 1)
        numbers |= dict.fromkeys(range(low, high + 1))
        limits.SIZES.check(len(numbers))
    return list(numbers)


def orders(values: list[str]) -> list[int | Literal["all"]]:
    """The sizes in a list such as 7,8 or 3..12, and then "all" if the list has that word."""
    items = split_list(values)
    numbers = [item for item in items if item.lower() != "all"]
    for word in (item for item in numbers if item.isalpha()):
        raise InputError(f"--n has '{word}'. Write whole numbers, like 4 or 2,3 or 3..6, or all.")
    sizes: list[int | Literal["all"]] = [*whole_numbers(numbers, "--n", limits.VERIFY_ORDER)]
    return sizes if numbers == items else [*sizes, "all"]
