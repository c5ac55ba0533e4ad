"""Files that a release wrote. Those in format1/ are as commit fd0eca5 saved them."""

from pathlib import Path

import numpy as np
import pytest

from tests.oracles import assert_close, dense_circ, dense_gamma, dense_rcirc

SPECTRUM = [4, 3, -1, 2, 0.5, 0.1]


@pytest.fixture(params=[".npz", ".mat"])
def saved(request):
    return Path(__file__).parent / "format1" / f"order6{request.param}"


def test_format_1_opens_whole(gamma, saved):
    np.save("unit.npy", np.eye(6))
    assert_close(gamma(f"multiply {saved} unit.npy --json").json["result"], dense_gamma(SPECTRUM))
    parts = [gamma(f"multiply {saved}:{part} unit.npy --json").json["result"] for part in "BDE"]
    assert_close(np.sum(parts, axis=0), dense_gamma(SPECTRUM))
    report = gamma(f"decompose {saved} --json").json
    assert_close(report["eigenvalues"], SPECTRUM)
    c, b = (np.array(report[key]) for key in "cb")
    assert_close(dense_circ(c) + dense_rcirc(b), dense_gamma(SPECTRUM))


def test_format_1_can_be_solved_with(gamma, saved):
    x = gamma(f"solve {saved} --rhs ones --json").json["x"]
    assert_close(dense_gamma(SPECTRUM) @ x, np.ones(6))
