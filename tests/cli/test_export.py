"""Tables in every format, and what the figures hold."""

import csv
import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from gammacli.cli.output import tables
from tests.oracles import assert_close

LINES = [
    "opcount --max-r 12 --algorithm CS,IDSCT --accuracy",
    "unroll dsct --n 16",
    "structure --n 12",
    "structure a.npy",
    "decompose a.npy --matrices",
    "decompose a.npy --exact --matrices",
    "precondition --problem fgn --n 100",
    "precondition --exact --n 11",
    "precondition t.txt --exact",
    "solve --problem fgn --n 9 a.npy",
    "compare --problem theta2 --n 16",
    "compare --problem theta2 --n 8..12",
    "spectrum --problem theta2 --n 8,16",
    "transform dsct a.npy",
    "multiply g.npz a.npy",
    "multiply g.npz g.npz",
]


@pytest.fixture
def inputs(gamma, rng):
    np.save("a.npy", rng.standard_normal((9, 9)))
    gamma("example gamma --n 9 --out g.npz")
    Path("t.txt").write_text(" ".join(f"1/{k}" for k in range(1, 41)))


@pytest.mark.usefixtures("inputs")
@pytest.mark.parametrize("line", LINES)
def test_markdown_and_csv_hold_whole_tables(gamma, line):
    blocks = gamma(f"{line} --format markdown").out.split("\n\n")
    found = [block.splitlines() for block in blocks if block.startswith("|")]
    assert found
    for rows in found:
        assert re.fullmatch(r"(\| ---:? )+\|", rows[1])
        assert len({len(re.findall(r"(?<!\\)\|", row)) for row in rows}) == 1
    for block in gamma(f"{line} --format csv").out.split("\n\n"):
        header, *rows = csv.reader(io.StringIO(block))
        assert len(header) > 1
        assert {len(row) for row in rows} == {len(header)}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.usefixtures("inputs")
@pytest.mark.parametrize("size", [10, 12])
def test_latex_compiles_without_packages_and_fits_the_page(gamma, size):
    parts = [gamma(f"{line} --format latex").out for line in LINES]
    odd = ["[red]a_$b\\ 100% #1 ~^{", "données-Ωο-数据.csv", "W" * 90, "word " * 60]
    parts.append(tables.as_latex(tables.Table.of(odd, [odd] * 30, "llll")))
    body = "\n\n".join(parts)
    assert body.isascii()
    start = rf"\documentclass[{size}pt]{{article}}\begin{{document}}"
    Path("all.tex").write_text(f"{start}\n{body}\n\\end{{document}}\n")
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "all.tex"], capture_output=True)
    assert re.findall(rb"^(?:!|Overfull).*", done.stdout, re.MULTILINE) == []
    assert done.returncode == 0


def test_csv_keeps_every_digit(gamma):
    line = "solve --problem fgn --n 40 --rhs random"
    table = np.loadtxt(io.StringIO(gamma(f"{line} --format csv").out), delimiter=",", skiprows=1)
    assert table[:, 1].tolist() == gamma(f"{line} --json").json["x"]
    assert "one of them" in gamma(f"{line} --json --format csv", 2).err


@pytest.mark.usefixtures("inputs")
@pytest.mark.parametrize("line", ["transform idsct a.npy", "multiply g.npz a.npy"])
def test_an_array_is_bare_by_default_and_a_table_with_format(gamma, line):
    result = gamma(f"{line} --json").json["result"]
    assert np.loadtxt(io.StringIO(gamma(line).out), delimiter=",").tolist() == result
    header, *rows = csv.reader(io.StringIO(gamma(f"{line} --format csv --out y.npy").out))
    assert header == ["j", *(f"result[:, {k}]" for k in range(9))]
    assert np.array(rows, float).tolist() == [[j, *row] for j, row in enumerate(result)]
    assert np.load("y.npy").tolist() == result
    assert "one of them" in gamma(f"{line} --json --format csv", 2).err


@pytest.mark.usefixtures("inputs")
def test_a_product_of_gamma_matrices_is_a_table_of_generators(gamma):
    rows = list(csv.DictReader(io.StringIO(gamma("multiply g.npz g.npz --format csv").out)))
    product = gamma("multiply g.npz g.npz --json").json
    for key in "c", "b", "eigenvalues":
        assert [float(row[key]) for row in rows] == product[key]


def test_the_sine_sums_are_numbered_from_1(gamma):
    np.save("x.npy", [0, 3, 0, -3])
    assert gamma("transform sn x.npy --format csv").out == "j,result\n1,6.0\n"


def test_text_stays_text_in_a_spreadsheet():
    table = tables.Table.of(["=1+1", "@a", "-b", "-1.5"], [], "")
    assert tables.as_csv(table) == "'=1+1,'@a,'-b,-1.5"


def test_sizes_against_preconditioners(gamma):
    line = "compare --problem theta2 --n 16,64 --preconditioner gamma,strang,tchan"
    header, *rows = csv.reader(io.StringIO(gamma(f"{line} --format csv").out))
    assert header == ["n", "gamma", "strang", "tchan"]
    counts = [str(x["iterations"] or x["status"]) for x in gamma(f"{line} --json").json["rows"]]
    assert rows == [["16", *counts[:3]], ["64", *counts[3:]]]


@pytest.mark.parametrize(
    "system", ["theta2 --n 8,12,16", "theta2 --n 4..24", "exponential --n 4,5x6,8"]
)
def test_every_preconditioner_has_one_row_on_80_columns(gamma, system):
    line = f"compare --problem {system} --maxiter 5"
    shown = gamma(line).out.splitlines()
    assert max(map(len, shown)) <= 80
    for name, *counts in zip(
        *csv.reader(io.StringIO(gamma(f"{line} --format csv").out)), strict=True
    ):
        label = "M / n" if name == "n" else name
        rows = [x.removeprefix(label) for x in shown if x.startswith(f"{label}  ")]
        assert re.split(r"  +", "".join(rows).strip()) == counts


@pytest.fixture
def draw(gamma, monkeypatch):
    """Runs a command with --plot, and gives the figure that it saved."""
    from matplotlib.figure import Figure

    saved, save = [], Figure.savefig

    def keep(figure, *args, **kwargs):
        saved.append(figure)
        save(figure, *args, **kwargs)

    monkeypatch.setattr(Figure, "savefig", keep)
    return lambda line: gamma(f"{line} --plot figure.pdf") and saved[-1]


@pytest.mark.parametrize(
    "line",
    [
        "opcount --max-r 4 --no-title",
        "unroll SN --no-title",
        "solve --problem power-decay --n 99 --rhs ones --preconditioner gamma --no-title",
    ],
)
def test_the_common_style(draw, line):
    figure = draw(line)
    assert figure.get_suptitle() == ""
    assert figure.legends
    assert not any(axes.get_legend() for axes in figure.axes)
    pdf = Path("figure.pdf").read_bytes()
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf


def test_compare_draws_every_size_on_like_axes_in_curves_that_differ_in_grey(draw):
    figure = draw("compare --problem power-decay --n 4,5,6,7,300")
    assert figure.get_suptitle() == "$t_k = (1 + k)^{-1.1}$"
    assert len(figure.axes) == 5
    assert len({(x.get_xscale(), x.get_xlim(), x.get_ylim()) for x in figure.axes}) == 1
    for axes in figure.axes:
        assert len({line.get_marker() for line in axes.lines}) == len(axes.lines)
        assert all(tick == round(tick) for tick in axes.get_xticks())


def test_a_direct_solve_draws_its_solution(gamma, draw):
    gamma("example gamma --n 8 --out g.npz")
    (axes,) = draw("solve g.npz --rhs ones").axes
    (line,) = axes.lines
    assert_close(line.get_ydata(), gamma("solve g.npz --rhs ones --json").json["x"])


def test_rounding_noise_is_not_painted(gamma, draw):
    gamma("example D --n 12 --out d.npy")
    images = [axes.images[0] for axes in draw("decompose d.npy").axes[:5]]
    strengths = [np.abs(image.get_array()).max() / image.get_clim()[1] for image in images]
    assert_close(strengths, [1, 0, 1, 0, 0])


def test_small_eigenvalues_are_kept_apart(draw):
    scales = [axes.get_yscale() for axes in draw("spectrum --problem theta2 --n 16,64").axes]
    assert scales == ["log", "log", "linear"]


def test_opcount_draws_the_split_radix_fft(draw):
    curves = {line.get_label(): line.get_ydata() for line in draw("opcount --n 16").axes[2].lines}
    assert_close(curves["split-radix FFT"], [70 / 64])
    assert_close(curves["CS + SN"], [98 / 64])


def test_the_backend_of_a_notebook_is_ignored(tmp_path):
    backend = "module://matplotlib_inline.backend_inline"
    command = [sys.executable, "-m", "gammacli", "unroll", "SN", "--plot", tmp_path / "flow.svg"]
    subprocess.run(command, env=os.environ | {"MPLBACKEND": backend}, check=True)
    assert (tmp_path / "flow.svg").exists()


def test_a_figure_says_where_the_preconditioner_is_singular(gamma):
    np.save("t.npy", [0, 1, 0, 0])  # G has the eigenvalue 0
    gamma("spectrum t.npy --n 4 --plot s.svg")
    assert Path("s.svg").read_text("utf-8").count("$G$ is singular") == 2
