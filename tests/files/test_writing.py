import errno
import os
import signal
import subprocess
import sys

import numpy as np
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from gammacli import GammaMatrix, InputError, decompose
from gammacli.files import writing
from gammacli.files.options import SQUARE
from tests.files.helpers import assert_refused, load
from tests.oracles import dense_gamma

finite = st.floats(allow_nan=False, allow_infinity=False) | st.integers(0, 3).map(float)


@pytest.mark.parametrize("suffix", writing.ARRAY_SUFFIXES)
@given(a=arrays(float, array_shapes(max_dims=2, max_side=4), elements=finite))
def test_round_trip_is_bit_for_bit(tmp_path, suffix, a):
    writing.write(path := tmp_path / f"a{suffix}", a, "a", comment="credit")
    back = load(path).array()
    assert back.reshape(len(back), -1).shape == a.reshape(len(a), -1).shape
    assert np.ascontiguousarray(back).tobytes() == a.tobytes()


def test_other_programs_read_what_is_written(tmp_path, rng):
    a = rng.standard_normal((3, 2))
    readers = {
        "a.csv": lambda path: np.loadtxt(path, delimiter=","),
        "a.txt": np.loadtxt,
        "a.mtx": scipy.io.mmread,
        "a.mat": lambda path: scipy.io.loadmat(path)["x"],
        "A.NPZ": lambda path: np.load(path)["x"],
    }
    for name, read in readers.items():
        writing.write(tmp_path / name, a, "x")
        assert np.array_equal(read(tmp_path / name), a)


@pytest.mark.parametrize("suffix", writing.NAMED_SUFFIXES)
@pytest.mark.parametrize("n", [1, 2, 7, 8])
def test_a_saved_gamma_matrix(tmp_path, rng, suffix, n):
    gamma = decompose(rng.standard_normal((n, n))).nearest
    writing.write(path := tmp_path / f"g{suffix}", gamma, "G")
    back = load(path, SQUARE).content
    for vector in "eigenvalues", "c", "b":
        assert np.array_equal(getattr(back, vector), getattr(gamma, vector))
    assert np.array_equal(load(f"{path}:D").content.eigenvalues, gamma.D.eigenvalues)
    assert np.array_equal(load(f"{path}:c").array().ravel(), gamma.c)


def test_format_1_as_documented(tmp_path):
    """Written without the package, so that a change of the format cannot pass unseen."""
    arrays = {"eigenvalues": [7, 4, 3, 2], "c": [4, 1, 1, 1], "b": [0.5, 0, -0.5, 0]}
    np.savez(path := tmp_path / "g.npz", gamma_format=1, **arrays)
    assert np.allclose(load(path).array(), dense_gamma(np.array([7, 4, 3, 2])))
    np.savez(path, gamma_format=2, **arrays)
    assert_refused(path, "format 2", "Upgrade")
    np.savez(path, gamma_format=1, **arrays | {"c": [5, 1, 1, 1]})
    assert_refused(path, "c and b do not give")


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(errno.ENOSPC, "No space"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch, fault, raised):
    def fail(_):
        raise fault

    (path := tmp_path / "x.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        writing.write(path, np.ones(3), "x")
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_link_and_the_permissions_survive(tmp_path):
    (target := tmp_path / "real.txt").touch(0o600)
    (link := tmp_path / "link.txt").symlink_to(target)
    writing.write(link, np.ones(1), "x")
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("1.0\n", 0o600)


def test_bad_outputs_are_refused_beforehand(tmp_path):
    (source := tmp_path / "in.npz").touch()
    (tmp_path / "link.npz").symlink_to(source)
    (tmp_path / "folder.npy").mkdir()
    for name, phrase in [
        ("x.xlsx", "extension"),
        ("absent/x.npy", "folder exists"),
        ("folder.npy", "not a writable file"),
        ("in.npz", "also an input"),
        ("link.npz", "also an input"),
    ]:
        with pytest.raises(InputError, match=phrase):
            writing.check_output(tmp_path / name, writing.ARRAY_SUFFIXES, [f"{source}:A"])


def test_what_could_not_be_read_back_is_not_written(tmp_path):
    with pytest.raises(InputError, match="limit"):
        writing.write(tmp_path / "g.csv", GammaMatrix.from_eigenvalues(np.ones(10_000)), "G")


STOPPED_WRITE = """
import os, signal, sys, pathlib, numpy
from gammacli.files.writing import write
signal.signal(number := int(sys.argv[2]), signal.SIG_DFL)
stop = lambda _: os.kill(os.getpid(), number)
write(pathlib.Path(sys.argv[1]), numpy.ones(3), "x", progress=stop)
"""


@pytest.mark.skipif(os.name != "posix", reason="these signals are POSIX's")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_during_a_write_leaves_no_stray_file(tmp_path, name):
    (path := tmp_path / "x.csv").write_text("old")
    number = getattr(signal, name).value
    stopped = subprocess.run([sys.executable, "-c", STOPPED_WRITE, path, str(number)])
    assert stopped.returncode == -number
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_progress_grows_to_1(tmp_path):
    writing.write(tmp_path / "x.csv", np.ones(2**17 + 1), "x", progress=(shares := []).append)
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[1] < shares[-1] == 1
