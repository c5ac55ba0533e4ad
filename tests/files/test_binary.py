import gzip
import io
import pickle
import struct
import sys
import zipfile
import zlib

import h5py
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from numpy.lib import format as npy_format

from gammacli import InputError
from gammacli.files.options import SQUARE
from tests.files.helpers import VECTOR, assert_reads, assert_refused, load
from tests.oracles import public_file

A = np.array([[1.5, 0, 2], [0, -3, 0], [4, 0, 200]])


def as_bytes(save, *args, **kwargs):
    stream = io.BytesIO()
    save(stream, *args, **kwargs)
    return stream.getvalue()


def version_7_3(path, **variables):
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, value in variables.items():
            file[name] = np.transpose(value)
            file[name].attrs["MATLAB_class"] = np.bytes_("double")
    with open(path, "r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
    return path


@pytest.mark.parametrize("dtype", ["<f8", ">f8", "f4", "f2", "g", "i1", ">u2", "i8", "?", "c16"])
@pytest.mark.parametrize("order", "CF")
def test_npy_types_and_orders(saved, dtype, order):
    a = np.array([[1, 0, 1], [1, 1, 0]], dtype, order=order)
    assert_reads(saved(as_bytes(np.save, a), "misleading.csv"), a.real)
    assert_reads(saved(gzip.compress(as_bytes(np.save, a))), a.real)


def test_npy_is_memory_mapped(saved):
    assert isinstance(load(saved(as_bytes(np.save, A))).array().base, np.memmap)


def test_what_is_no_real_array_is_refused(saved, tmp_path):
    assert_refused(saved(as_bytes(np.save, np.array([{}]))), "pickled")
    assert_refused(saved(as_bytes(np.savez, a=np.array([{}]))), "pickled")
    assert_refused(saved(pickle.dumps(A)), "pickle")
    assert_refused(saved(as_bytes(np.save, A * 1j)), "complex")
    assert_refused(saved(as_bytes(np.save, np.array(["a"]))), "real numbers")
    assert_refused(saved(as_bytes(np.save, np.zeros((0, 0)))), "empty")
    assert_refused(saved(as_bytes(np.save, np.zeros((2, 2, 2)))), "2 × 2 × 2")
    assert_refused(tmp_path / "absent.npy", "no such file")
    assert_refused(tmp_path, "directory")


def test_choosing_among_arrays(saved):
    path = saved(as_bytes(np.savez, A=A, x=[1, 2, 3], y=[4, 5], n=3), "many.npz")
    assert_reads(path, A, SQUARE)
    assert "Took A" in load(path, SQUARE).notes[0]
    assert_reads(f"{path}:y", [4, 5], VECTOR)
    assert_refused(path, "FILE:NAME", "A (3 × 3)", "y (a vector of length 2)", want=VECTOR)
    assert_refused(f"{path}:z", "no array 'z'", "x (a vector")
    assert_reads(saved("1 2", "many.npz:y"), [1, 2])


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(as_bytes(np.savez, a=A, b=-A))))
    assert_reads("-:b", -A)


@pytest.mark.parametrize("options", [{"format": "4"}, {}, {"do_compression": True}])
@pytest.mark.parametrize("convert", [np.asarray, scipy.sparse.csc_matrix, lambda a: a + 0j])
def test_matlab_versions(saved, options, convert):
    path = saved(as_bytes(scipy.io.savemat, {"s": "text", "A": convert(A[:2])}, **options))
    assert_reads(path, A[:2])
    assert_refused(f"{path}:s", "not a numeric array")
    assert_refused(saved(as_bytes(scipy.io.savemat, {"A": convert(A * 1j)}, **options)), "complex")


@pytest.mark.parametrize("convert", [np.asarray, scipy.sparse.csc_matrix])
def test_matlab_logical(saved, convert):
    assert_reads(saved(as_bytes(scipy.io.savemat, {"A": convert(A != 0)})), A != 0)


def test_logical_sparse_as_octave_saves_it(saved):
    data = bytearray(as_bytes(scipy.io.savemat, {"A": scipy.sparse.csc_matrix(A != 0)}))
    assert data[144] == 5  # the class: sparse, where Octave writes uint8
    data[144] = 9
    assert_reads(saved(bytes(data)), A != 0)


def test_matlab_7_3_is_transposed_back(tmp_path):
    assert_reads(version_7_3(tmp_path / "a.mat", A=A[:2]), A[:2])


@pytest.mark.parametrize("version", ["v6", "v7", "v7.3"])
def test_public_matlab_files(version):
    path = public_file(f"mat/array_{version}.mat")
    assert_reads(f"{path}:a2x2", [[1, 3], [4, 2]])
    assert load(f"{path}:a2x2").array().dtype == float
    assert load(f"{path}:a1x2").array().tolist() == [[1, 2]]
    assert load(f"{path}:a2x1").array().tolist() == [[1], [2]]
    assert_refused(f"{path}:empty", "empty")
    sparse = public_file(f"mat/sparse_{version}.mat")
    expected = scipy.io.loadmat(public_file("mat/sparse_v6.mat"))
    for name in "sparse_eye", "sparse_random", "sparse_logical", "sparse_zeros":
        assert_reads(f"{sparse}:{name}", expected[name].toarray())
    assert_refused(f"{sparse}:sparse_complex", "complex")


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
@pytest.mark.parametrize("margins", [True, False])
def test_spreadsheets(tmp_path, suffix, margins):
    path = tmp_path / f"book{suffix}"
    with pd.ExcelWriter(path) as book:
        pd.DataFrame(A).to_excel(book, sheet_name="A", index=margins, header=margins, startrow=2)
        pd.DataFrame({"b": [1.125, 2]}).to_excel(book, sheet_name="my b", index=margins)
    path = path.rename(tmp_path / "book.csv")
    assert_reads(path, A, SQUARE)
    assert_reads(f"{path}:my b", [1.125, 2], VECTOR)


def workbook(**cells):
    book = openpyxl.Workbook()
    for address, value in cells.items():
        book.active[address] = value
    return as_bytes(book.save)


def test_spreadsheet_cells(saved):
    assert_reads(saved(workbook(B2=1.125, C2="2,5", B3="−1", C3=True)), [[1.125, 2.5], [-1, 1]])
    assert_refused(saved(workbook(A1=1, A2=2, A3="#N/A")), "Row 3, column 1", "missing")
    assert_refused(saved(workbook(A1=1, A2="=2*A1")), "Row 2, column 1", "formula")
    assert_refused(saved(workbook(A1=1, A3=2)), "Row 2, column 1", "empty")
    assert_refused(saved(workbook(A1=1, XFD1048576=2)), "limit")


def test_a_faulty_sheet_is_not_passed_over(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        pd.DataFrame([[4, np.nan, 0], [1, 4, 1]]).to_excel(book, sheet_name="T")
        pd.DataFrame([5, 2]).to_excel(book, sheet_name="b")
    assert_refused(path, "Sheet T", "Row 2, column 3", "FILE:NAME")
    assert_reads(f"{path}:b", [5, 2])


def test_a_missing_extra_says_what_to_install(saved, tmp_path, monkeypatch):
    paths = saved(workbook(A1=1)), version_7_3(tmp_path / "a.mat", A=A)
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    monkeypatch.setitem(sys.modules, "h5py", None)
    for path in paths:
        assert_refused(path, "gammacli[formats]")


def test_a_small_file_that_declares_a_huge_array(saved):
    header = {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
    npy = as_bytes(npy_format.write_array_header_1_0, header)
    assert_refused(saved(npy), "limit")
    with zipfile.ZipFile(path := saved(b""), "w") as archive:
        archive.writestr("a.npy", npy)
    assert_refused(path, "limit")
    huge = {"A": scipy.sparse.csc_matrix(([1.0], ([0], [0])), shape=(10**9, 3))}
    for version in "45":
        assert_refused(saved(as_bytes(scipy.io.savemat, huge, format=version)), "limit")
    mat = as_bytes(scipy.io.savemat, {"A": A})
    packed = zlib.compress(struct.pack("<II", 14, 2**31) + mat[136:])
    assert_refused(saved(mat[:128] + struct.pack("<II", 15, len(packed)) + packed), "limit")
    with h5py.File(path := version_7_3(path, A=A), "a") as file:
        file.create_dataset("big", (10**6, 10**6), "f8").attrs["MATLAB_class"] = "double"
    assert_refused(f"{path}:big", "limit")


def test_gzip_is_held_to_the_limit(saved, monkeypatch):
    from gammacli import limits

    monkeypatch.setattr(limits, "FILE_BYTES", limits.FILE_BYTES._replace(most=10_000))
    assert_refused(saved(gzip.compress(b"1\n" * 5001)), "limit", "10,000")
    assert load(saved(gzip.compress(b"1\n" * 5000))).array().size == 5000


SAMPLES = {
    "npy": as_bytes(np.save, A),
    "npz": as_bytes(np.savez_compressed, A=A),
    "v4": as_bytes(scipy.io.savemat, {"A": A}, format="4"),
    "v6": as_bytes(scipy.io.savemat, {"A": scipy.sparse.csc_matrix(A)}),
    "v7": as_bytes(scipy.io.savemat, {"A": A}, do_compression=True),
    "gzip": gzip.compress(b"1,2\n3,4\n"),
    "xlsx": workbook(A1=1, A2=2),
}


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_truncated_file_is_refused(saved, kind):
    data = SAMPLES[kind]
    for length in range(20, len(data), len(data) // 30 or 1):
        assert_refused(saved(data[:length]), "data.txt")


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_corrupt_file_gives_an_array_or_a_message(saved, rng, kind):
    outcomes = set()
    for _ in range(60):
        data = bytearray(SAMPLES[kind])
        data[rng.integers(len(data))] = rng.integers(256)
        try:
            outcomes.add(type(load(saved(bytes(data))).array()))
        except InputError:
            outcomes.add(InputError)
    assert InputError in outcomes
