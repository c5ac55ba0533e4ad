"""The --n of verify and explain."""

from typing import Literal

from gammacli import limits
from gammacli.cli.input.options import split_list, whole_numbers
from gammacli.errors import InputError


def orders(values: list[str]) -> list[int | Literal["all"]]:
    """The sizes in a list such as 7,8 or 3..12, and then "all" if the list has that word."""
    items = split_list(values)
    numbers = [item for item in items if item.lower() != "all"]
    for word in (item for item in numbers if item.isalpha()):
        raise InputError(f"--n has '{word}'. Write whole numbers, like 4 or 2,3 or 3..6, or all.")
    sizes: list[int | Literal["all"]] = [*whole_numbers(numbers, "--n", limits.VERIFY_ORDER)]
    return sizes if numbers == items else [*sizes, "all"]
