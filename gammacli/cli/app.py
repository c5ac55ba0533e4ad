"""The commands put together, and the one place where errors become exit codes."""

import sys
import warnings
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from gammacli import __version__
from gammacli.cli.commands.compare import compare
from gammacli.cli.commands.decompose import decompose
from gammacli.cli.commands.example import example
from gammacli.cli.commands.explain import explain
from gammacli.cli.commands.multiply import multiply
from gammacli.cli.commands.opcount import opcount
from gammacli.cli.commands.precondition import precondition
from gammacli.cli.commands.solve import solve
from gammacli.cli.commands.spectrum import spectrum
from gammacli.cli.commands.structure import structure
from gammacli.cli.commands.transform import transform
from gammacli.cli.commands.verify import verify
from gammacli.cli.input.options import expand_groups
from gammacli.cli.output import console, notes
from gammacli.errors import InputError, SolveError, SolveWarning


class _Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        # Typer would send UTF-8 to a terminal that declares ASCII.
        return console.text(super().get_help(ctx)).plain


class _Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return console.text(super().get_help(ctx)).plain


app = typer.Typer(
    cls=_Group,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # Rich's help would double the start-up time
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    *(verify, explain, opcount),
    *(example, decompose, structure, transform, multiply),
    *(precondition, solve, compare, spectrum),
):
    app.command(cls=_Command)(expand_groups(command))


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gamma {__version__}")
        raise typer.Exit


@app.callback()
def gamma(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Check the theory of γ-matrices, count its algorithms, and solve Toeplitz systems.

    The exit status is 0 when done, 1 if a check came out false or no acceptable solution was
    reached, and 2 for bad input.

    \b
    Example:
      gamma verify --n 16
    """


def run(arguments: list[str]) -> int:
    """Run one command line, and return its exit status."""
    console.prepare_streams()
    notes.clear()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", SolveWarning)  # solve prints them in its own words
            try:
                app(arguments, prog_name="gamma")
            finally:
                sys.stdout.flush()
    except SystemExit as finished:
        return int(finished.code or 0)
    except InputError as error:
        return console.fail(str(error), 2)
    except SolveError as error:
        return console.fail(str(error), 1)
    except MemoryError:
        return console.fail("There is not enough memory for this. Choose a smaller size.", 2)
    except OSError as error:
        console.abandon_stdout()
        return console.fail(f"Cannot print the result: {error.strerror or error}.", 2)
    return 0
