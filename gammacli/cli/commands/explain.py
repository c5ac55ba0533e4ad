"""`gamma explain`."""

from typing import Annotated

import typer

from gammacli import limits
from gammacli.cli.input.options import Json
from gammacli.cli.output import console, verdicts

_NOTATION = (
    "m = n/2 and ν = n/4. For x of length N, C_k(x) and S_k(x) are the sums of x_j cos(2πjk/N) and "
    "x_j sin(2πjk/N). ηx and ζx hold the even and the odd entries of x, so they have N = m. σx and "
    "αx are x_j ± x_{N−j}. φt is the symmetric vector that starts t_0 … t_m, and ϑt the asymmetric "
    "one that starts 0, t_{n−1} … t_{m+1}. The columns of Q have the factors α_j: ᾱ = 1/√n at "
    "j = 0 and m, and α̃ = √(2/n) elsewhere."
)


def explain(
    id: Annotated[
        str, typer.Argument(metavar="ID", help="A statement, as verify lists it: 6.1, recovery, …")
    ],
    n: Annotated[int, typer.Option("--n", help="The size to check it at.")] = 16,
    json: Json = False,
) -> None:
    """Show what one statement says, and how it fares.

    The statement is checked anew, so its counterexample and its correction are those of this run.

    \b
    Example:
      gamma explain 6.1 --n 6
    """
    limits.VERIFY_ORDER.check(n)
    from gammacli.proofs import claims, runner

    (claim,) = claims.select([id])
    (result,) = runner.verify([claim], [n])
    if json:
        words = {"statement": claim.statement, "how": claim.how}
        console.print_json(verdicts.as_json(claim, result) | words)
    else:
        console.say(f"{claim.id}: {claim.title}", "bold")
        console.say(claim.statement, indent=2)
        if claims.section_of(claim) in (4, 5):
            console.say(_NOTATION, "dim", indent=2)
        console.heading("How it is checked")
        console.say(claim.how, indent=2)
        verdicts.show_details(claim, result)
        console.say()
        console.facts({"status": console.status(result.status), "method": result.method})
        if claim.correction and result.status != "corrected":
            console.say("A correction applies at other sizes; try --n 16.", "dim")
    raise typer.Exit(result.status == "failed")
