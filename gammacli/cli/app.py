"""The commands put together, and the one place where errors become exit codes."""

import sys
import warnings
from importlib import import_module
from itertools import chain
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from gammacli import __version__, compiled
from gammacli.cli import sections
from gammacli.cli.input.options import expand_groups
from gammacli.cli.output.report import file_notes
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError, SolveError, SolveWarning

# The commands as --help lists them. Each is the function of its name, in the file of its name.
_GROUPS = {
    "The paper": ["verify", "explain", "prove", "opcount", "unroll"],
    "γ-matrices": ["example", "decompose", "structure", "transform", "multiply"],
    "Toeplitz systems": ["solve", "logdet", "precondition", "compare", "spectrum"],
    "Photographs": ["restore"],
}
_NAMES_WIDTH = 22  # in every section of a help, so that the descriptions line up


class _Command(TyperCommand):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for option in self.params:
            if "--n" in option.opts:
                option.opts.append("-n")

    def format_options(self, ctx: Any, formatter: Any) -> None:
        titles = "Arguments", "Options", *sections.TITLES, "Help"
        listed: dict[str, list[tuple[str, str]]] = {title: [] for title in titles}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                kind = "Help" if "--help" in parameter.opts else f"{parameter.param_type_name}s"
                title = getattr(parameter, "rich_help_panel", None) or kind.title()
                listed[title].append((record[0].ljust(_NAMES_WIDTH), record[1]))
        for title in filter(listed.get, titles):
            with formatter.section(title):
                formatter.write_dl(listed[title], col_max=_NAMES_WIDTH)

    def get_help(self, ctx: Any) -> str:
        # Typer would send UTF-8 to a terminal that declares ASCII.
        return console.text(super().get_help(ctx)).plain


class _Group(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        longest = max(map(len, self.commands))
        for title, names in _GROUPS.items():
            with formatter.section(title):
                formatter.write_dl(
                    [(x.ljust(longest), self.commands[x].get_short_help_str(80)) for x in names]
                )

    def get_help(self, ctx: Any) -> str:
        return console.text(super().get_help(ctx)).plain


app = typer.Typer(
    cls=_Group,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # Rich's help would double the start-up time
    context_settings={"help_option_names": ["-h", "--help"]},
)
for name in chain(*_GROUPS.values()):
    command = getattr(import_module(f"gammacli.cli.commands.{name}"), name)
    settings = getattr(command, "context_settings", None)
    app.command(cls=_Command, context_settings=settings)(expand_groups(command))


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gamma {__version__} ({compiled.description})")
        raise typer.Exit


@app.callback()
def gamma(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_print_version,
            is_eager=True,
            help="Show the version, and whether C or NumPy is in use.",
        ),
    ] = False,
) -> None:
    """Check the theory of γ-matrices, count its algorithms, and solve Toeplitz systems.

    The exit status is 0 when done, 1 if a check came out false or no acceptable solution was
    reached, and 2 for bad input.

    \b
    Example:
      gamma verify --n 16
    """


_main = typer.main.get_command(app)  # built once, for any number of runs


def run(arguments: list[str]) -> int:
    """Run one command line, and return its exit status."""
    console.prepare_streams()
    file_notes.clear()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", SolveWarning)  # solve prints them in its own words
            try:
                _main(arguments, prog_name="gamma")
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
