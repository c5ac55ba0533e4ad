from pathlib import Path

import numpy as np

from tests.oracles import assert_close, dense_toeplitz


def test_a_definite_problem(gamma):
    report = gamma("logdet --problem geometric:0.5 --n 1000 --pacf --json").json
    assert (report["n"], report["sign"], report["warnings"]) == (1000, 1, [])
    assert_close(report["logdet"], 999 * np.log(0.75))
    assert_close(report["pacf"], 0.5 * np.eye(1, 999)[0])
    assert f"{999 * np.log(0.75):.12g}" in gamma("logdet --problem geometric:0.5 --n 1000").out


def test_an_indefinite_matrix_from_a_file(gamma):
    np.save("t.npy", dense := dense_toeplitz([1, 2, 3, 4]))
    report = gamma("logdet t.npy --json").json
    assert_close([report["sign"], report["logdet"]], np.linalg.slogdet(dense))
    assert report["pacf"] is None
    header, row = gamma("logdet t.npy --format csv").out.splitlines()
    assert (header, row) == ("n,sign,log |det T|", f"4,-1,{report['logdet']}")


def test_the_last_partial_autocorrelation_is_the_last_yule_walker_coefficient(gamma):
    gamma("example sunspots --out s.txt")
    assert "-0.67669442" in gamma("logdet --series s.txt --order 3 --pacf").out


def test_a_singular_matrix(gamma):
    Path("t.txt").write_text("1 1 1")
    report = gamma("logdet t.txt --json").json
    assert (report["sign"], report["logdet"]) == (0, None)
    assert "T is singular" in gamma("logdet t.txt").out
    assert "order 2 is singular" in gamma("logdet t.txt --pacf", 1).err
    warned = gamma("logdet --problem gaussian:10,0 --n 200 --json")
    assert "working precision" in warned.err
    assert warned.json["warnings"]


def test_a_large_indefinite_matrix_is_refused(gamma):
    np.save("t.npy", np.arange(9000.0))
    assert "8,192" in gamma("logdet t.npy", 2).err
