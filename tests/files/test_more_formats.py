"""WAV, sparse archives, HDF5, and what XlsxWriter and Octave really write."""

import shutil
import struct
import subprocess
import wave
from pathlib import Path

import h5py
import numpy as np
import pytest
import scipy.io.wavfile
import scipy.sparse
import xlsxwriter
from odf import opendocument
from odf import table as odf_table

from gammacli.files.options import SERIES, SQUARE
from tests.files.helpers import assert_reads, assert_refused, load
from tests.oracles import public_file

A = np.array([[1.5, 0, 2], [0, -3, 0], [4, 0, 200]])


@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_wav_has_full_scale_1(saved, tmp_path, size):
    x, half = [0, 0.5, -1, 0.25], 2 ** (8 * size - 1)
    levels = (int(value * half) + 128 * (size == 1) for value in x)
    with wave.open(str(path := tmp_path / "a.wav"), "wb") as sound:
        sound.setparams((1, size, 8000, 0, "NONE", ""))
        sound.writeframes(b"".join(k.to_bytes(size, "little", signed=size > 1) for k in levels))
    assert_reads(path, x, SERIES)
    assert "8,000 Hz" in load(path).notes[0]
    assert_refused(saved(path.read_bytes()[:-size]), "truncated")


def test_wav_with_two_channels(tmp_path):
    scipy.io.wavfile.write(path := tmp_path / "a.wav", 8000, A[:, :2].astype(np.float32))
    assert_refused(path, "channel", "--column 1", want=SERIES)
    assert_reads(path, A[:, 0], SERIES, column="1")


PIPED = Path(__file__).parent / "samples" / "piped.wav"
LEVELS = np.array([3, 5, 4, 1, 2, 6, 7, 3]) * 1000 / 32768


def wav(riff, size, encoding=1, before=b"", kind=b"RIFF"):
    """The eight samples of piped.wav under another header."""
    data, number = PIPED.read_bytes(), struct.Struct("<I").pack
    form = data[12:20] + struct.pack("<H", encoding) + data[22:36]
    return kind + number(riff) + b"WAVE" + before + form + b"data" + number(size) + data[44:]


def test_a_wav_from_a_pipe(gamma):
    report = gamma(f"solve --series {PIPED} --order 2 --json").json
    assert report["x"] == pytest.approx([0.232822, -0.635948], abs=1e-6)


@pytest.mark.parametrize("sizes", [(0, 0), (36, 0), (2**31 - 1,) * 2, (0x7FFFF024, 0x7FFFF000)])
def test_a_wav_without_its_length_is_read_to_the_end(saved, sizes):
    path = saved(wav(*sizes, before=b"JUNK\1\0\0\0x\0") + b"\1")  # and half a sample
    assert_reads(path, LEVELS)
    assert "to its end" in load(path).notes[1]


def test_rf64_has_its_length_in_a_chunk_of_its_own(saved):
    sizes = b"ds64" + struct.pack("<IQQQI", 28, 96, 16, 8, 0)
    path = saved(wav(2**32 - 1, 2**32 - 1, before=sizes, kind=b"RF64") + b"LIST\0\0\0\0")
    assert_reads(path, LEVELS)


def test_faulty_and_unsupported_wavs(saved):
    assert_refused(saved(wav(52, 20)), "fewer samples than it declares")
    assert_refused(saved(wav(52, 16, encoding=7)), "MULAW", "not supported")
    assert_refused(saved(wav(52, 16, encoding=3)), "16-bit floating-point", "not supported")


def test_a_public_recording():
    with wave.open(str(path := public_file("audio/0_jackson_0.wav"))) as sound:
        assert_reads(path, np.frombuffer(sound.readframes(10**6), "<i2") / 32768, SERIES)


@pytest.mark.parametrize("kind", ["csr", "csc", "coo", "dia", "bsr"])
def test_sparse_archives(tmp_path, kind):
    scipy.sparse.save_npz(path := tmp_path / "a.npz", scipy.sparse.coo_array(A).asformat(kind))
    assert_reads(path, A, SQUARE)


def test_faulty_sparse_archives(tmp_path):
    parts = {"format": b"csr", "data": [1.0], "indices": [7], "indptr": [0, 1, 1]}
    np.savez(path := tmp_path / "a.npz", shape=(2, 2), **parts)
    assert_refused(path, "corrupt")
    np.savez(path, shape=(2, 10**9), **parts)
    assert_refused(path, "limit")


def test_plain_hdf5(tmp_path):
    with h5py.File(path := tmp_path / "a.h5", "w") as file:
        file["run/A"], file["run/b"], file["n"], file["title"] = A, [1, 2], 3, "text"
        file["run/again"] = file["run"]
        file["elsewhere"] = h5py.ExternalLink("other.h5", "/")
    assert_reads(path, A, SQUARE)
    assert_reads(f"{path}:/run/b", [1, 2])
    assert_reads(f"{path}:n", 3)
    for name in "title", "elsewhere":
        assert_refused(f"{path}:{name}", "not a numeric array")


def sheet(path, fill):
    with xlsxwriter.Workbook(path) as book:
        page = book.add_worksheet()
        page.write_column("A1", [3, 5, 4])
        fill(page)
    return path


def test_formulas_that_xlsxwriter_never_calculates(tmp_path):
    path = tmp_path / "a.xlsx"
    sheet(path, lambda page: page.write_formula("A4", "=2*A1"))
    assert_refused(path, "Row 4, column 1", "never calculated")
    sheet(path, lambda page: page.write_array_formula("B1:C3", "{=2*A1:A3}"))
    assert_refused(path, "Row 1, column 3", "never calculated", column="3")
    assert_reads(path, [3, 5, 4], column="1")
    sheet(path, lambda page: page.write_formula("A4", "=2*A1", None, 6))
    assert_reads(path, [3, 5, 4, 6])
    sheet(path, lambda page: [page.write_formula(k, 0, "=A1", None, 4 - k) for k in (3, 4)])
    assert "row 5, column 1 has the saved result 0" in load(path).notes[0]


def test_hidden_rows_are_read_and_noted(tmp_path):
    path = sheet(tmp_path / "a.xlsx", lambda page: page.set_row(1, options={"hidden": True}))
    assert_reads(path, [3, 5, 4])
    assert load(path).notes == ("The sheet has hidden rows, read like the others: 2.",)
    book, page = opendocument.OpenDocumentSpreadsheet(), odf_table.Table(name="one")
    for value, visibility in (3, "visible"), (5, "filter"), (4, "visible"):
        page.addElement(row := odf_table.TableRow(visibility=visibility))
        row.addElement(odf_table.TableCell(valuetype="float", value=value))
    book.spreadsheet.addElement(page)
    book.save(other := str(tmp_path / "a.ods"))
    assert load(other).notes == load(path).notes


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("double_range\n# base, limit, increment\n1.8 1.8999999999999999 0.05", [1.8, 1.85, 1.9]),
        ("range\n# base, length, increment\n1 4 0", [1, 1, 1, 1]),
    ],
)
def test_octave_ranges(saved, body, expected):
    assert_reads(saved(f"# name: b\n# type: {body}\n"), expected)


@pytest.mark.skipif(not shutil.which("octave"), reason="Octave is not installed")
def test_against_octave_itself(tmp_path, rng):
    starts, steps, counts = rng.integers([-99, -30, 1], [99, 30, 40], (150, 3)).T
    ranges = [
        f"{a / 10}:{d / 100}:{(10 * a + k * d + k % 2 * d / 2) / 100}"
        for a, d, k in zip(starts, steps, counts, strict=True)
        if d
    ]
    script = "".join(f"r{k} = {r}; f{k} = [r{k}(:)];\n" for k, r in enumerate(ranges))
    script += "save ranges.mat r*; save -v7 full.mat f*; A = [1 2 3; 4 5 6]; save -hdf5 a.h5 A"
    subprocess.run(["octave", "-qf"], input=script.encode(), cwd=tmp_path, capture_output=True)
    assert "range" in (tmp_path / "ranges.mat").read_text()
    for k, name in enumerate(ranges):
        found = load(f"{tmp_path}/ranges.mat:r{k}").array()
        expected = load(f"{tmp_path}/full.mat:f{k}").array().ravel()
        np.testing.assert_allclose(found, expected, rtol=0, atol=4e-15, err_msg=name)
    assert_reads(tmp_path / "a.h5", [[1, 2, 3], [4, 5, 6]])


@pytest.mark.parametrize("size", [32, 0xFFFFFFFF])
def test_the_tags_after_a_wav_are_no_samples(saved, tmp_path, size):
    scipy.io.wavfile.write(path := tmp_path / "a.wav", 8000, np.int16([0, 8192, -16384, 0]))
    data = bytearray(path.read_bytes() + b"LIST\x10\0\0\0INFOISFT\4\0\0\0abc\0")
    data[4:8], data[40:44] = (len(data) - 8).to_bytes(4, "little"), size.to_bytes(4, "little")
    assert_reads(saved(bytes(data)), [0, 0.25, -0.5, 0])
