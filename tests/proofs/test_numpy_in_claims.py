"""NumPy's silent answers prove nothing: objects are not all real, and integers do not wrap."""

import builtins
import sys
from functools import cache, partial
from textwrap import indent

import numpy as np
import pytest

from gammacli.errors import InputError
from gammacli.proofs.claim import Claim, require
from gammacli.proofs.runner import verify
from gammacli.proofs.user.loading import load

pytestmark = pytest.mark.filterwarnings("ignore:the matrix subclass")

HEAD = """
import copy, functools, math, pickle
from fractions import Fraction
import numpy as np, scipy.linalg, scipy.ndimage, sympy
from numpy import array, imag, int64
from numpy.linalg import matrix_power
from scipy.linalg import circulant
from gammacli.proofs.claim import claim, require

TWOS = np.full((2, 2), 2)
TWO = np.int64(2)
HELD = {"a": [(TWOS,)]}
RNG = np.random.default_rng(0)

def same(a, b):
    require("", "", a, b)

def spectrum(at, name="circ"):
    F = at.field.root(np.outer(range(at.n), range(at.n)), at.n)
    return F @ at.member(name)[0]

def roots(n):
    return [sympy.exp(2 * sympy.pi * sympy.I * k / n) for k in range(n)]

@claim("mine", "", "", "")
def mine(at):
    n = at.n
"""


@pytest.fixture(autouse=True)
def _own_path(monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.fixture(params=["file", "python"])
def results(request, tmp_path):
    def run(body, *sizes):
        source = HEAD + indent(body, "    ")
        if request.param == "file":
            (path := tmp_path / "mine.py").write_text(source)
            return list(verify(load(path, []), sizes))
        exec(source, namespace := {"__name__": "mine"})
        return list(verify([namespace["mine"]], sizes))

    return run


@pytest.mark.parametrize(
    "body",
    [
        "same(0, spectrum(at).imag)",
        "z = spectrum(at); same(z, z.real)",
        "z = spectrum(at); same(z, np.real(z))",
        "same(0, imag(list(spectrum(at))))",
        "same(0, np.array(list(spectrum(at))).imag)",
        "same(0, np.asarray(spectrum(at)).view(np.ndarray).astype(object).imag)",
        "same(0, np.nan_to_num(np.real_if_close(spectrum(at))).imag)",
        "same(0, spectrum(at)[-1].imag)",
        "z = spectrum(at)[-1]; same(z, z.real)",
        "same(0, at.field.root(range(n), n).imag)",
        "same(0, (at.spectral.vectors * roots(n)[-1]).imag)",
        "same(0, [(g * roots(n)[-1]).imag for g, _ in at.members('G')])",
        "same(0, array(roots(n)).imag)",
        "same(0, array(roots(n)).flat[:].imag)",
        "same(0, np.imag(roots(n)[-1]))",
        "same(0, circulant(roots(n)).imag)",
        "same(0, sympy.matrix2numpy(sympy.Matrix(roots(n))).imag)",
        "same(True, np.isreal(roots(n)))",
        "same(False, ~np.isreal(roots(n)[-1]))",
        "same(False, np.iscomplex(roots(n)).any())",
        "same(True, np.isrealobj(roots(n)))",
        "same(False, np.iscomplexobj(at.field.root(1, n)))",
        "z = np.matrix(roots(n)); same(z.T, z.H)",
        "z = array(roots(n)); same(z @ z, np.correlate(z, z))",
        "import numpy as own; same(0, own.array(roots(n)).imag)",
    ],
)
def test_what_is_real_up_to_2_only(results, body):
    found = results(body, 1, 2, 3)
    assert [x.status for x in found] == ["proved", "proved", "failed"], found
    assert found[-1].counterexample, found


@pytest.mark.parametrize(
    "body",
    [
        "same(True, np.isreal(spectrum(at)))",
        "same(False, np.iscomplexobj(spectrum(at)))",
        "same(0, np.angle(roots(n)))",
        "same(0, spectrum(at).astype(float).imag)",
        "a = np.zeros(2, dtype=int); a[0] = Fraction(1, 2); same(0, a)",
    ],
)
def test_what_has_no_exact_answer_fails(results, body):
    assert results(body, 3)[0].status == "failed"


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    "body",
    [
        "matrix_power(TWOS, 64)",
        "matrix_power(a=TWOS, n=64)",
        "np.linalg.matrix_power([[2]], 64).astype(object)",
        "matrix_power(scipy.linalg.circulant([2, 2]), 64).tolist()",
        "functools.reduce(lambda a, b: a @ b, [circulant([2, 2])] * 64)",
        "functools.reduce(np.dot, [[[2]]] * 64)",
        "(TWOS**32).dot(TWOS**32)",
        "HELD['a'][0][0] ** 64",
        "2 ** np.arange(64, 66)",
        "TWOS << 63",
        "np.power(2, 64)",
        "np.prod(range(1, 70))",
        "np.full(64, 2).prod()",
        "np.full(64, 2).cumprod()[-1]",
        "np.multiply.reduce([2] * 64, dtype=int)",
        "np.einsum('i,i', [2**32], [2**32])",
        "np.tensordot(TWOS**32, TWOS**32, ([0], [1]))",
        "np.kron(TWOS**32, TWOS**32)",
        "np.convolve([2**32], [2**32])",
        "np.polyval([1, 0, 0], 2**32)",
        "np.vander([2], 65)[0, 0]",
        "np.linalg.multi_dot([TWOS**32, TWOS**32, at.vectors[:2]])",
        "np.fromfunction(lambda i: 2 ** (i + 64) % 3, (2,), dtype=int)",
        "np.vectorize(lambda k: 2 * k)([1, 2]) ** 64",
        "np.matrix([[2]]) ** 64",
        "np.matrix([[2]]).A ** 64",
        "np.r_[2, 4] ** 64",
        "np.unique_counts([1, 1]).counts ** 64",
        "np.nonzero([0, 0, 1])[0] ** 64",
        "RNG.integers(2, 3, 4) ** 64",
        "np.random.RandomState(0).randint(2, 3, 4) ** 64",
        "array([2], dtype=np.int32) ** 32",
        "np.uint8([16]) * np.uint8([16])",
        "array([256]).astype('uint8')",
        "array(array([256]), np.uint8)",
        "scipy.ndimage.convolve1d(array([2**16], np.int32), [2**16])",
        "0; a = TWOS**32; a *= a",
        "0; a = TWOS**32; a @= a",
        "0; a = array([2**32]); np.multiply.at(a, array([0]), 2**32)",
        "0; a = np.zeros(1, np.uint8); a[:] = array([256])",
    ],
)
def test_an_overflow_is_refused(results, body):
    (result,) = results(f"x = {body}\nsame(0, x)", 3)
    assert (result.status, result.counterexample) == ("failed", None)
    assert "wrap round" in result.reason
    assert "dtype=object" in result.reason


@pytest.mark.parametrize(
    "two",
    [
        *("TWO", "int64(2)", "np.uint8(2)", "TWOS[0, 0]", "TWOS.max()", "next(iter(TWOS[0]))"),
        *("TWOS.flat[0]", "list(TWOS.flat)[0]", "np.arange(3).argmax()", "np.gcd(2, 4)"),
    ],
)
def test_a_scalar_does_not_wrap(results, two):
    (result,) = results(f"same(0, {two} ** 64)", 3)
    assert result.counterexample.true == str(2**64)


@pytest.mark.parametrize(
    "body",
    [
        "same(0, spectrum(at, 'C').imag); same(True, np.isreal(spectrum(at, 'C')))",
        "z = spectrum(at); same(z, z.real + z.imag * sympy.I)",
        "same(at.field.sin(range(n), n), array(roots(n)).imag)",
        "same(at.q, at.q.real); same(0, at.q.imag)",
        "g = at.member('G'); same(g.flat, g.T.ravel()); same(g.ravel(), np.array(g.flat))",
        "same(1, sympy.Matrix(array([[sympy.sqrt(2)]]).real).rank())",
        "same(2**127, matrix_power(TWOS.astype(object), 64))",
        "same(2**61, matrix_power(TWOS, 31))",
        "same(at.C([2**62], x := at.vector()), at.C([2**62 % n], x))",
        "c = at.member('C'); same(c, c[:, -np.arange(n)][-np.arange(n)] @ np.eye(n, dtype=int64))",
        "c = at.member('circ'); same(c.T, circulant(c[0]))",
        "a = np.zeros((n, n), int); a.flat[:: n + 1] = 1; a += a; same(2 * n, a.trace().item())",
        "a = np.zeros((n, n), int); np.fill_diagonal(a, 1); same(n, (a.flat == 1).sum())",
        "a = np.zeros(2, int); np.add.at(a, [0, 0], 1); same([2, 0], a)",
        "same(True, TWOS.dtype == np.int64 and np.issubdtype(TWOS.dtype, np.int64))",
        "same(True, isinstance(TWOS, np.ndarray) and np.iinfo(np.int8).max == 127)",
        "same(8, sympy.Matrix(TWOS).trace() * Fraction(TWOS[0, 0]))",
        "same(1, sympy.Rational(1, 2) * TWOS); same(1, Fraction(1, 2) * TWOS)",
        "same(2, np.block([[TWOS, TWOS]])); same(2, np.stack([copy.deepcopy(TWOS)] * 2))",
        "same(2, pickle.loads(pickle.dumps(TWOS))); same('[2 2]', str(TWOS[0]))",
        "same(3, np.round(np.linalg.det([[2, 1], [1, 2]])).astype(int))",
        "same([1, 2, 1], (np.poly1d([1, 1]) ** 2).coeffs)",
        "same(8, np.matrix(TWOS) * np.matrix(TWOS)); same(2, np.asmatrix(TWOS).A1)",
        "a = np.arange(5, dtype=np.int32)\n"
        "same([[2, 3], [1, 2]], np.lib.stride_tricks.as_strided(a[2:], (2, 2), (-4, 4)))",
        "a, b = np.random.default_rng(1), np.random.default_rng(1)\n"
        "same(a.integers(9, size=2), [b.integers(9), b.integers(9)])",
        "same([0, 1], np.fromiter((k for k in range(2)), int))",
        "same(n, len(np.array_split(np.arange(n), n)))",
    ],
)
def test_a_truth_is_proved(results, body):
    found = results(body, 1, 5)
    assert [(x.status, x.method) for x in found] == [("proved", "exact at n")] * 2, found


def test_an_overflow_while_the_file_loads(tmp_path):
    (tmp_path / "overflowing.py").write_text("import numpy as np\nP = np.array([2]) ** 64")
    for line in "P = matrix_power(TWOS, 64)", "from overflowing import P":
        (path := tmp_path / "mine.py").write_text(f"{HEAD}    same(0, P)\n{line}")
        with pytest.raises(InputError, match=r"wrap round.*dtype=object"):
            load(path, [])


def test_the_variables_of_a_check_are_found_and_put_back():
    twos, seen = np.full(2, 2), []

    @cache
    def power():
        return twos**64

    class Powers:
        def __init__(self):
            self.base = twos

        def __call__(self, at):
            require("", "", 0, self.base**64)

    def with_a_default(at, a=twos):
        seen.append(at.n)
        require("", "", 0, a**64)

    def given(a, at):
        require("", "", 0, a**64)

    checks = [
        lambda at: require("", "", 0, power()),
        with_a_default,
        Powers(),
        Powers().__call__,
        partial(given, twos),
        partial(with_a_default, a=twos),
    ]
    before = np, twos, builtins.__import__
    for result in verify([Claim("mine", "", "", "", check) for check in checks], [3]):
        assert "wrap round" in result.reason
    assert all(x is y for x, y in zip(before, (np, twos, builtins.__import__), strict=True))
    assert checks[4].args[0] is twos
    assert seen == [3, 3]
