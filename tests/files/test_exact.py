from fractions import Fraction

import numpy as np
import pytest

from gammacli import GammaMatrix, InputError
from gammacli.cli.input.reader import Reader
from gammacli.files import writing
from gammacli.files.options import SQUARE
from tests.files.helpers import VECTOR

THIRD, TENTH = Fraction(-1, 3), Fraction(1, 10)


@pytest.mark.parametrize(
    "text",
    [
        "-1/3,0.1\n1e-1,9007199254740993",
        "k;a;b\nx;-1/3;0,1\ny;0,1;9007199254740993",
        "[[-1/3, .1], [1.0D-1, 9007199254740993]]",
        r"\begin{bmatrix}-\frac13 & 10^{-1} \\ 0.1 & 9007199254740993\end{bmatrix}",
        "%%MatrixMarket matrix array real symmetric\n2 2\n-1/3\n0.1\n9007199254740993",
        "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n-1/3 0.1\n0.1 9007199254740993",
    ],
)
def test_text_is_taken_as_typed(saved, text):
    found = Reader().exact(str(saved(text)), SQUARE)
    assert found.tolist() == [[THIRD, TENTH], [TENTH, 2**53 + 1]]
    assert {type(x) for x in found.flat} == {Fraction}


def test_binary_numbers_keep_their_exact_values(tmp_path, capsys):
    path = tmp_path / "a.npy"
    for values in np.array([2**62 + 1, 1]), np.array([0.5, 3]):
        np.save(path, values)
        assert Reader().exact(str(path), VECTOR).tolist() == values.tolist()
    assert not capsys.readouterr().err
    np.save(path, np.float32([0.1]))
    assert Reader().exact(str(path), VECTOR).tolist() == [Fraction(13421773, 2**27)]
    assert "0.1 is 13421773/134217728" in capsys.readouterr().err
    writing.write(path := tmp_path / "g.npz", GammaMatrix.from_eigenvalues([3, 1]), "G")
    assert Reader().exact(str(path), SQUARE).tolist() == [[2, 1], [1, 2]]


@pytest.mark.parametrize("text", ["1e-999999999", "0e999999999", "[1e-99999]", "0." + "3" * 5000])
def test_a_number_that_would_swell_is_refused(saved, text):
    with pytest.raises(InputError, match="limit on the digits"):
        Reader().exact(str(saved(text)), VECTOR)
