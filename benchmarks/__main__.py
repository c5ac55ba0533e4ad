"""Prints the benchmark as a Markdown table. A missed target is reported; a wrong answer exits 1."""

import argparse
import platform
import sys
from importlib.metadata import version
from tempfile import TemporaryDirectory

import numpy as np
from skimage.io import imsave

from benchmarks import quality
from benchmarks.measure import Process, interleaved, peak_bytes
from benchmarks.race import Race
from benchmarks.races import GROUPS, photographs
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


def within_two_gigabytes(name: str, work: Process) -> str:
    gigabytes = peak_bytes(work) / 1e9
    verdict = "met" if gigabytes < 2 else "MISSED"
    return f"{name} peaks at {gigabytes:.2f} GB; the target of 2 is {verdict}."


def memory_of_a_grid_solve(n: int) -> str:
    work = Process(("-c", f"from benchmarks.races.images import deblur; deblur({n})"))
    return within_two_gigabytes(f"A solve on {n} × {n} pixels", work)


def memory_of_a_restoration(rows: int, columns: int) -> str:
    """Of the whole command, with its files and its figure."""
    with TemporaryDirectory() as folder:
        photo, out, plot = (f"{folder}/{name}.png" for name in ("photo", "out", "plot"))
        imsave(photo, np.uint8(np.rint(255 * photographs.tiled(rows, columns, colour=True))))
        line = "-m", "gammacli", "restore", photo, "--psf", "disc:4", "--out", out, "--plot", plot
        return within_two_gigabytes(f"Restoring {rows} × {columns} colour pixels", Process(line))


def main() -> None:
    groups = [*GROUPS, "memory", "quality"]
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="fewer sizes, and fewer turns")
    parser.add_argument("--only", nargs="+", choices=groups, help="these groups only")
    options = parser.parse_args()
    chosen = options.only or groups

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
        print(memory_of_a_grid_solve(512 if options.quick else 2048))
        print(memory_of_a_restoration(*((750, 1000) if options.quick else (3000, 4000))))
    if "quality" in chosen:
        print("", *quality.table(options.quick), sep="\n")


main()
