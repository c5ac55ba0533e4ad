"""Prints the benchmark as a Markdown table. A missed target is reported; a wrong answer exits 1."""

import argparse
import platform
import sys
from importlib.metadata import version

from benchmarks.measure import Process, interleaved, peak_bytes
from benchmarks.race import Race
from benchmarks.races import GROUPS
from gammacli import compiled, fft

_MOST_VECTORS = 24


def speed(ratio: float) -> str:
    return f"{ratio:.3g}× faster" if ratio >= 1 else f"{1 / ratio:.3g}× slower"


def row(race: Race, budget: float) -> str:
    answers, (ours, peer) = interleaved([race.ours, race.peer], budget)
    if not race.agree(*answers):
        sys.exit(f"{race.work}: the answers differ.")
    memory = " / ".join(f"{peak_bytes(work) / 1e6:.3g}" for work in (race.ours, race.peer))
    target = verdict = ""
    if race.target:
        target = speed(race.target) if race.target >= 1 else f"within {1 / race.target:g}×"
        verdict = "met" if peer / ours >= race.target else "MISSED"
    cells = race.work, race.peer_name, f"{ours * 1e3:.4g}", speed(peer / ours), target, verdict
    return f"| {' | '.join(cells)} | {memory} |"


def memory_of_a_solve(r: int) -> str:
    """In fresh processes, so that the FFT's own buffers count. t and b count too."""
    setup = "from benchmarks.races.solver import solve, system; solve(*system({}))"
    large, small = (peak_bytes(Process(("-c", setup.format(n)))) for n in (2**r, 1024))
    vectors = (large - small) / (8 * 2**r)
    verdict = "met" if vectors <= _MOST_VECTORS else "MISSED"
    return f"A solve at n = 2^{r} peaks at {vectors:.1f} vectors; the target of 24 is {verdict}."


def memory_of_a_general_solve(name: str, r: int) -> str:
    """The same for a T that is not real and symmetric. It has to grow as n does."""
    setup = f"from benchmarks.races.general import run; run({name!r}, {{}})"
    small, *peaks = (peak_bytes(Process(("-c", setup.format(2**k)))) for k in (12, r - 2, r))
    quarter, whole = (
        (peak - small) / (8 * 2**k) for peak, k in zip(peaks, (r - 2, r), strict=True)
    )
    return f"{name} peaks at {quarter:.0f} real vectors at n = 2^{r - 2}, and {whole:.0f} at 2^{r}."


def memory_of_a_restoration(n: int) -> str:
    work = Process(("-c", f"from benchmarks.races.images import restore; restore({n})"))
    gigabytes = peak_bytes(work) / 1e9
    verdict = "met" if gigabytes < 2 else "MISSED"
    return f"Restoring {n} × {n} pixels peaks at {gigabytes:.2f} GB; the target of 2 is {verdict}."


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="fewer sizes, and fewer turns")
    parser.add_argument("--only", nargs="+", choices=[*GROUPS, "memory"], help="these groups only")
    options = parser.parse_args()
    chosen = options.only or [*GROUPS, "memory"]

    print(
        f"{platform.machine()}, {fft.cores()} cores, Python {platform.python_version()}, "
        f"NumPy {version('numpy')}, SciPy {version('scipy')}, FFT by {fft.backend()}; "
        f"{compiled.description}\n"
    )
    print(
        "| Work | Peer | Ours, ms | Ratio | Target | | Peak MB, ours / peer |\n" + "|---" * 7 + "|"
    )
    for name, group in GROUPS.items():
        for race in group(options.quick) if name in chosen else ():
            print(row(race, 0.3 if options.quick else 1), flush=True)
    if "memory" in chosen:
        print("\n" + memory_of_a_solve(20 if options.quick else 22))
        for name in "decaying", "complex decaying", "Grcar", "triangular":
            print(memory_of_a_general_solve(name, 18 if options.quick else 20))
        print(memory_of_a_restoration(512 if options.quick else 2048))


main()
