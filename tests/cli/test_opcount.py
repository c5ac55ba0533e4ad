"""opcount and unroll."""

import ctypes
import re
import shutil
import subprocess
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

from gammacli.opcount import algorithms
from gammacli.opcount.flow import lay_out
from gammacli.opcount.program import UNROLLED, unroll
from tests.oracles import assert_close, dense_q, evaluate


def matrix_of(name, n):
    """What the algorithm should compute, from the definitions."""
    angles = 2 * np.pi / n * np.outer(*[np.arange(n // 2 + 1)] * 2)
    return {
        "CS": np.cos(angles) * [1, *[2] * (n // 2 - 1), 1],
        "SN": 2 * np.sin(angles[1:-1, 1:-1]),
        "IDSCT": dense_q(n).T,
        "DSCT": dense_q(n),
    }[name]


def test_opcount(gamma):
    report = gamma("opcount --max-r 14 --json").json
    assert report["ok"]
    last = {row["algorithm"]: row for row in report["rows"]}
    keys = "n", "additions", "formula_additions", "multiplications", "formula_multiplications"
    assert [last["CS"][key] for key in keys] == [2**14, 163841, 163841, 65534, 65534]
    assert [last["SN"][key] for key in keys] == [2**14, 184323, 184323, 53248, 53248]


def test_opcount_with_everything(gamma):
    shown = gamma("opcount --max-r 5 --algorithm all --accuracy --plot counts.png")
    assert "36 of 36 rows" in shown.out
    assert max(map(len, shown.out.splitlines())) <= 80
    assert Path("counts.png").read_bytes().startswith(b"\x89PNG")


def test_a_wrong_closed_form_exits_1(gamma, monkeypatch):
    wrong = replace(algorithms.ALGORITHMS["CS"], additions=algorithms.closed_form("3/4 -1/2 2"))
    monkeypatch.setitem(algorithms.ALGORITHMS, "CS", wrong)
    assert not gamma("opcount --max-r 4 --json", 1).json["ok"]


@pytest.mark.parametrize("n", [4, 8, 64])
@pytest.mark.parametrize("name", UNROLLED)
def test_the_printed_program_is_right_and_has_the_counted_lines(gamma, rng, name, n):
    shown = gamma(f"unroll {name} -n {n}").out
    expected = matrix_of(name, n)
    x, first = rng.standard_normal(len(expected)), int(name == "SN")
    known = {f"x{j}": value for j, value in enumerate(x, first)}
    for constant, formula in re.findall(r"^(k\d+) +(.*)", shown, re.MULTILINE):
        known[constant] = evaluate(formula)
    lines = re.findall(r"^(\w+) = (\w+ ([-+*/]) \w+)", shown, re.MULTILINE)
    for target, formula, _ in lines:
        known[target] = evaluate(formula, **known)
    assert_close([known[f"y{j + first}"] for j in range(len(x))], expected @ x)

    (row,) = gamma(f"opcount --n {n} --algorithm {name} --json").json["rows"]
    report = gamma(f"unroll {name} --n {n} --json").json
    additions = sum(operator in "+-" for _, _, operator in lines)
    assert additions == row["additions"] == report["additions"]
    assert len(lines) - additions == row["multiplications"] == report["multiplications"]
    assert len(report["steps"]) == len(lines)


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_compiles_without_warnings_and_runs(gamma, rng):
    cases = [(name, n) for name in UNROLLED for n in (4, 8, 32)]
    Path("all.c").write_text("".join(gamma(f"unroll {x} --n {n} --format c").out for x, n in cases))
    strict = "-std=c99 -pedantic -Wall -Wextra -Wconversion -Wmissing-prototypes -Werror"
    subprocess.run(f"cc {strict} -shared -fPIC all.c -o all.so".split(), check=True)
    library = ctypes.CDLL(str(Path("all.so").resolve()))
    for name, n in cases:
        function, expected = library[f"{name.lower()}_{n}"], matrix_of(name, n)
        function.argtypes = [np.ctypeslib.ndpointer(np.float64)] * 2
        x, y = rng.standard_normal((2, len(expected)))
        function(x, y)
        assert_close(y, expected @ x)
        function(x, x)
        assert_close(x, y)


@pytest.mark.parametrize("name", UNROLLED)
def test_every_edge_of_the_flow_graph_leads_back_to_its_operand(name):
    program = unroll(name, 16)
    flow = lay_out(program)
    assert len({(at, height) for (at, _), height in flow.heights.items()}) == len(flow.heights)
    for step in program.steps:
        at = flow.columns[step.target]
        for operand in {step.left, step.right} & flow.columns.keys():
            path = [(k, operand) for k in range(flow.columns[operand], at)] + [(at, step.target)]
            assert set(pairwise(path)) <= {edge[:2] for edge in flow.edges}
    minus = {edge.end[1] for edge in flow.edges if edge.subtracted}
    assert minus == {step.target for step in program.steps if step.operator == "-"}


@pytest.mark.parametrize("method", ["fft", "paper"])
@pytest.mark.parametrize("n", [4, 8, 32])
def test_cs_and_sn_take_the_whole_vector_or_its_half(gamma, rng, method, n):
    x = rng.standard_normal((n, 2))
    for name, whole, half in (
        ("cs", x + x[-np.arange(n)], np.s_[: n // 2 + 1]),
        ("sn", x - x[-np.arange(n)], np.s_[1 : n // 2]),
    ):
        for given in whole[:, 0], whole[half, 0], whole:
            np.save("x.npy", given)
            report = gamma(f"transform {name} x.npy --method {method} --json").json
            expected = matrix_of(name.upper(), n) @ whole[half]
            assert_close(report["result"], expected if given.ndim == 2 else expected[:, 0])
            assert bool(report["notes"]) == (len(given) != n)


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("opcount --max-r 1", "at least 2"),
        ("opcount --max-r 99", "limit"),
        ("opcount --n 1000", "1024"),
        ("opcount --n 16 --max-r 4", "one of them"),
        ("opcount --algorithm fft", "no algorithm 'fft'"),
        ("opcount --plot counts.bmp", ".png"),
        ("unroll fft", "Choose CS"),
        ("unroll CS --n 6", "n = 6"),
        ("unroll CS --n -8", "n = -8"),
        ("unroll CS --n 8192", "limit"),
        ("unroll CS --n 128 --plot flow.png", "limit"),
        ("unroll CS --format c --json", "one of them"),
        ("transform cs four.txt", "x[1] = 2.0 and x[3] = 4.0"),
        ("transform sn four.txt", "x[0] = 1.0"),
        ("transform cs six.txt", "length 6"),
    ],
)
def test_bad_usage(gamma, line, phrase):
    Path("four.txt").write_text("1 2 3 4")
    Path("six.txt").write_text("1 2 3 4 3 2")
    refused = gamma(line, 2)
    assert phrase in refused.err
    assert (refused.out, refused.err.count("\n")) == ("", 1)


def test_times_stand_beside_the_counts(gamma, both_ways):
    found = gamma("opcount --n 4,64 --time --json").json
    pairs = [(each["algorithm"], each["n"]) for each in found["times"]]
    assert sorted(pairs) == sorted((row["algorithm"], row["n"]) for row in found["rows"])
    assert all(each["paper"] > 0 < each["fft"] for each in found["times"])
    assert "Time of IDSCT" in gamma("opcount --n 8 --time").out
    header, line = gamma("opcount --n 8 --time --algorithm CS --format csv").out.splitlines()
    paper, fft, ratio = map(float, line.split(",")[-3:])
    assert header.endswith("time ratio")
    assert ratio == pytest.approx(paper / fft)
    assert gamma("opcount --n 8 --json").json["times"] == []
