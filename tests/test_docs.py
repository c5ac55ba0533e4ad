"""Every example in the README, the docs and the help must run, and show what it claims to."""

import inspect
import re
from pathlib import Path

import pytest

import gammacli
from gammacli import limits
from gammacli.cli.app import app
from gammacli.opcount.algorithms import ALGORITHMS

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def text_of(name):
    return PAGES[name].read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(name), re.DOTALL)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "console")])
def test_commands(gamma, name):
    sessions = "".join(blocks(name, "console"))
    for example in re.split(r"^\$ gamma ", sessions, flags=re.MULTILINE)[1:]:
        line, *shown = example.splitlines()
        line, _, status = line.partition("  # exits ")
        printed = iter(gamma(line, int(status or 0)).out.splitlines())
        for expected in shown:  # in this order, though a page may leave lines out
            assert expected in printed


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "python")])
def test_python(name):
    for block in blocks(name, "python"):
        assert "assert" in block
        exec(block, {})


@pytest.mark.parametrize("command", app.registered_commands, ids=lambda c: c.callback.__name__)
def test_help_examples(gamma, command):
    name = command.callback.__name__
    lines = re.findall(r"^  gamma (.*)", inspect.getdoc(command.callback), re.MULTILINE)
    assert any(line.startswith(name) for line in lines)
    for line in lines:
        assert line in gamma(f"{name} --help").out
        gamma(line)


@pytest.mark.parametrize("name", PAGES)
def test_links(name):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(name)):
        path = PAGES[name].parent / (target or name)
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings]


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*\]\(docs/(.*)\) \|", text_of("README.md"), re.MULTILINE)
    assert {"README.md", *listed} == set(PAGES)


def test_the_commands_of_the_readme_are_run_in_getting_started():
    lines = re.findall(r"^gamma [^#\n]*", blocks("README.md", "sh")[0], re.MULTILINE)
    assert lines
    for line in lines:
        assert f"$ {line.strip()}\n" in text_of("getting-started.md")


@pytest.mark.parametrize(
    "line",
    [
        "opcount --n 4",
        "unroll CS --n 4",
        "transform idsct x.txt",
        "precondition x.txt",
        "solve x.txt x.txt",
        "logdet x.txt",
        "restore x.png --psf disc:1",
        "compare x.txt --preconditioner gamma",
        "spectrum x.txt",
    ],
)
def test_json_keys_are_listed(gamma, line):
    Path("x.txt").write_text("4\n1\n0.5\n0.25\n")
    gamma("example scene --n 8 --out x.png")
    row = re.search(rf"^\| `{line.split()[0]}`.*", text_of("commands.md"), re.MULTILINE)[0]
    assert set(gamma(f"{line} --json").json) <= {"notes", *re.findall(r"`(\w+)`", row)}


def test_the_tables_match_the_code():
    stated = text_of("limits.md").lower()
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f"| {limit.what} | {limit.most:,} |".lower() in stated
    for each in ALGORITHMS.values():
        row = f"| {each.name} | {each.additions} | {each.multiplications} |"
        assert row in text_of("operation-counts.md")
    for name in gammacli.__all__:
        assert f"`{name}" in text_of("library.md")
