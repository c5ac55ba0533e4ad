"""The command as a process: pipes, signals, encodings, and names that look like markup."""

import inspect
import os
import re
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

from gammacli import __version__, compiled
from gammacli.cli.app import app
from gammacli.cli.output import escaping

COMMAND = [sys.executable, "-m", "gammacli"]
COMMANDS = {each.callback.__name__: each.callback for each in app.registered_commands}


def start(line, **environment):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(
        COMMAND + line.split(),
        env=os.environ | environment,
        preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL
        ),  # a background job ignores it
        **pipes,
    )


@pytest.mark.parametrize("name", ["[red]x.csv", "a_$b$^{.csv", ":smile:.csv"])
def test_names_appear_as_typed(gamma, name):
    Path(name).write_text("x,y\n2,1\n1,2")
    shown = gamma(f"decompose '{name}' --plot plot.svg")
    assert name in shown.out
    assert name in shown.err
    assert name in Path("plot.svg").read_text()
    assert f"no{name}" in gamma(f"decompose 'no{name}'", 2).err


def test_control_characters_are_escaped(gamma):
    assert r"\x1b[2J" in gamma("decompose '\x1b[2J.csv'", 2).err


def test_latex_takes_names_literally():
    assert escaping.for_latex("[red]a_$b") == r"{[}red{]}a\_\$b"


def test_version_and_completion(gamma):
    assert gamma("--version").out == f"gamma {__version__} ({compiled.description})\n"
    asked = start("", _GAMMA_COMPLETE="complete_bash", COMP_WORDS="gamma ver", COMP_CWORD="1")
    assert asked.communicate()[0].split() == [b"verify"]


@pytest.mark.parametrize("line", ["--help", "decompose -", "explain 4.15 --n 4"])
def test_a_terminal_without_utf_8(line):
    process = start(line, PYTHONIOENCODING="ascii", NO_COLOR="1")
    out, err = process.communicate(b"2,1\n1,2")
    assert (process.returncode, err) == (0, b"")
    assert out.isascii()
    assert b"gamma-matri" in out or b"alpha_tilde" in out
    assert b"\\u" not in out
    assert b"phit" not in out


def test_a_closed_pipe_is_quiet():
    with start("example random --n 200000") as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == -signal.SIGPIPE


def test_ctrl_c_is_quiet():
    with start("example random --n 200000") as process:
        process.stdout.readline()  # it is now running, and held up by the full pipe
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 130


INTERRUPTED = """
import signal
from gammacli.proofs.claim import claim, require

class Garbage:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)

def swallowed():
    Garbage()

def disguised():
    try:
        signal.raise_signal(signal.SIGINT)
    except KeyboardInterrupt:
        raise TypeError from None

@claim("x", "", "", "")
def x(at):
    {}()
    require("", "", 0, 0)
"""


@pytest.mark.parametrize("how", ["swallowed", "disguised"])
def test_ctrl_c_is_never_a_verdict(tmp_path, monkeypatch, how):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(INTERRUPTED.format(how))
    process = start("verify --claims mine.py --n 2")
    assert (*process.communicate(), process.returncode) == (b"", b"", 130)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_behind_stdout():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "example"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


@pytest.mark.parametrize(
    ("line", "more"),
    [("--help", {"flint", "z3"}), ("verify 2.6 --n 4 --proofs", set()), ("prove B==B.T", set())],
)
def test_no_needless_library_is_imported(line, more):
    process = start(line, PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split()[-1] for line in process.communicate()[1].decode().splitlines()}
    assert "typer" in imported
    assert imported.isdisjoint({"scipy", "sympy", "matplotlib", *more})


def on_a_terminal(line, folder):
    """What a person sees of stdout and stderr, without the colours."""
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    environment = os.environ | {"COLUMNS": "80", "TERM": "xterm"}
    streams = {"stdout": theirs, "stderr": theirs}
    with subprocess.Popen(COMMAND + line.split(), env=environment, cwd=folder, **streams):
        os.close(theirs)
        seen = b""
        with open(ours, "rb", buffering=0) as screen, suppress(OSError):  # Linux ends with EIO
            while piece := screen.read(4096):
                seen += piece
    return re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]|\r", "", seen.decode())


def test_a_terminal_gets_arrays_short_and_a_pipe_in_full(gamma, tmp_path):
    np.save("x.npy", np.cos(2 * np.pi * np.arange(7) / 7))
    shown = on_a_terminal("transform idsct x.npy", tmp_path).splitlines()
    assert shown == ["      0", "1.87083", *["      0"] * 5]
    piped = list(map(float, gamma("transform idsct x.npy").out.split()))
    assert piped == gamma("transform idsct x.npy --json").json["result"]
    *lines, remark = on_a_terminal("example gamma -n 300", tmp_path).splitlines()
    assert len(lines) < 24
    assert len(set(map(len, lines))) == 1
    assert len(lines[0]) <= 80
    assert "300 × 300" in remark


def test_a_small_entry_that_is_no_noise_is_shown(tmp_path):
    assert on_a_terminal("example geometric:1e-30 -n 2", tmp_path).split() == ["1", "1e-30"]


def test_a_large_file_is_written_under_a_labelled_bar(tmp_path):
    shown = on_a_terminal("example ones -n 300000 --out [b].csv", tmp_path)
    assert re.search(r"Writing \[b\]\.csv.*100%", shown)


def test_help_groups_the_commands(gamma):
    shown = gamma("--help").out
    assert re.search(r"The paper:\n  verify .*\nToeplitz systems:\n  solve ", shown, re.DOTALL)
    assert max(map(len, shown.splitlines())) <= 80
    for command in app.registered_commands:
        summary = command.callback.__doc__.splitlines()[0]
        assert re.search(rf"  {command.callback.__name__} +{re.escape(summary)}\n", shown)


def help_sections(gamma, name):
    """The text under each heading of a command's help."""
    shown = gamma(f"{name} --help").out
    assert max(map(len, shown.splitlines())) <= 80
    return dict(re.findall(r"^(\w.*):\n((?:  .*\n)+)", shown, re.MULTILINE))


def test_help_groups_the_options(gamma):
    sections = help_sections(gamma, "solve")
    flags = {title: re.findall(r"(?m)^  (?:-\w, )?(--[\w-]+)", x) for title, x in sections.items()}
    assert flags["The method"] == ["--tikhonov", "--preconditioner", "--rtol", "--maxiter"]
    assert flags["The right-hand side"] == ["--rhs", "--seed"]
    assert "Options" not in flags
    assert max(map(len, flags.values())) < 10
    options = inspect.signature(COMMANDS["solve"]).parameters.keys() - {"file", "b"} | {"help"}
    assert {x[2:].replace("-", "_") for each in flags.values() for x in each} == options


@pytest.mark.parametrize("name", COMMANDS)
def test_shared_options_read_the_same_in_every_help(gamma, name):
    own, usual = help_sections(gamma, name), help_sections(gamma, "solve")
    taken = inspect.signature(COMMANDS[name]).parameters
    for title, option in (
        ("The matrix T", "problem"),
        ("T from a time series", "series"),
        ("Images and grids", "two_level"),
        ("Reading files", "delimiter"),
    ):
        assert own.get(title) == (usual[title] if option in taken else None)
    assert "--json" in own["Output"]
