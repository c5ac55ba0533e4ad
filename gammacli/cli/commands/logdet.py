"""`gamma logdet`."""

import warnings
from typing import Annotated

import typer

from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput
from gammacli.cli.output import cells
from gammacli.cli.output.report import Report
from gammacli.cli.output.terminal import console, progress
from gammacli.errors import SolveWarning
from gammacli.toeplitz.matrix import SymmetricToeplitz


def logdet(
    source: ToeplitzInput,
    *,
    pacf: Annotated[
        bool, typer.Option("--pacf", help="Add the partial autocorrelations, at lags 1 … n − 1.")
    ] = False,
    report: Report,
    reader: Reader,
) -> None:
    """Find the log-determinant of a symmetric Toeplitz matrix.

    It prints the sign of det T and the natural logarithm of its size. A definite T takes
    O(n log² n) time; any other is limited in size. A singular T has the sign 0.

    \b
    Examples:
      gamma logdet --problem fgn --n 4096
      gamma example sunspots --out sunspots.txt
      gamma logdet --series sunspots.txt --order 10 --pacf
    """
    matrix = SymmetricToeplitz(source.column(reader))
    with warnings.catch_warnings(record=True) as caught, progress.bar(label="Factorising"):
        warnings.simplefilter("always", SolveWarning)
        sign, logarithm = matrix.slogdet()
        lags = matrix.partial_autocorrelations() if pacf else None
    messages = [str(each.message) for each in caught if each.category is SolveWarning]
    for message in messages:
        console.note(message, "Warning", "yellow")

    if report.json:
        result = {"n": matrix.n, "sign": int(sign), "logdet": logarithm, "pacf": lags}
        report.print_json(result | {"warnings": messages})
        return
    report.say(f"The determinant of T: {source.name}", "bold")
    report.table(
        ["n", "sign", "log |det T|"], [[matrix.n, int(sign), cells.number(logarithm, ".12g")]]
    )
    if not sign:
        report.say("T is singular.")
    if lags is not None and lags.size:
        report.say()
        report.vectors({"partial autocorrelation at lag j": lags}, first=1)
