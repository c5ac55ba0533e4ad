"""The fields of MATLAB's and Octave's structures, in each format that has them."""

import struct
import zlib
from functools import partial
from pathlib import Path

import h5py
import numpy as np
import pytest
import scipy.io

from gammacli.files.options import SQUARE
from tests.files.helpers import VECTOR, assert_reads, assert_refused

T, M = [[4, 1, 0.5]], [[1, 2, 3], [4, 5, 6]]


def version_7_3(path, variables):
    def add(group, members):
        for name, value in members.items():
            if isinstance(value, dict):
                add(group.create_group(name), value)
            else:
                group[name] = np.transpose(value)
            kind = "struct" if isinstance(value, dict) else "double"
            group[name].attrs["MATLAB_class"] = np.bytes_(kind)

    with h5py.File(path, "w", userblock_size=512) as file:
        add(file, variables)
    with open(path, "r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def octave_hdf5(path, variables):
    def add(parent, members):
        for name, value in members.items():
            (group := parent.create_group(name)).attrs["OCTAVE_NEW_FORMAT"] = 1
            if isinstance(value, dict):
                group["type"] = np.bytes_("scalar struct")
                add(group.create_group("value"), value)
            else:
                group["type"], group["value"] = np.bytes_("matrix"), np.transpose(value)

    with h5py.File(path, "w") as file:
        add(file, variables)


def octave_text(path, variables):
    def lines(members):
        for name, value in members.items():
            yield f"# name: {name}"
            if isinstance(value, dict):
                yield f"# type: scalar struct\n# ndims: 2\n 1 1\n# length: {len(value)}"
                yield from lines(value)
            else:
                yield f"# type: matrix\n# rows: {len(value)}\n# columns: {len(value[0])}"
                yield from (" ".join(map(str, row)) for row in value)

    path.write_text("\n".join(lines(variables)))


compressed = partial(scipy.io.savemat, do_compression=True)


@pytest.fixture(params=[scipy.io.savemat, compressed, version_7_3, octave_hdf5, octave_text])
def saved_variables(request, tmp_path):
    def save(**variables):
        request.param(path := tmp_path / "a.mat", variables)
        return path

    return save


def test_the_only_numeric_field():
    assert_reads(path := Path(__file__).parent / "samples" / "struct.mat", T)
    assert_refused(f"{path}:run.label", "not a numeric array")


def test_fields_are_picked_by_name_or_by_shape(saved_variables):
    path = saved_variables(run={"inner": {"M": M}, "t": T}, A=[[1, 2], [3, 4]])
    assert_reads(path, T, VECTOR)
    assert_reads(f"{path}:run.inner.M", M)
    assert_reads(f"{path}:run.inner.M:2", [2, 5])
    assert_refused(f"{path}:run", "run.inner.M", "run.t")


def test_a_field_gives_way_to_a_plain_variable(saved_variables):
    path = saved_variables(settings={"weights": [[1, 2]]}, t=T)
    assert_reads(path, T)
    assert_reads(f"{path}:settings.weights", [1, 2])


def test_an_array_of_structures_is_not_entered(tmp_path):
    records = np.array([([1.0, 2],), ([3.0, 4],)], [("x", "O")])
    scipy.io.savemat(path := tmp_path / "a.mat", {"records": records})
    assert_refused(path, "records is not a numeric array")


def test_a_structure_that_declares_a_huge_size(tmp_path, saved):
    scipy.io.savemat(path := tmp_path / "a.mat", {"A": np.eye(2)})
    plain = path.read_bytes()
    scipy.io.savemat(path, {"run": {"t": T}})
    data = path.read_bytes()
    packed = zlib.compress(struct.pack("<II", 14, 2**31) + data[136:])
    path = saved(plain + struct.pack("<II", 15, len(packed)) + packed)
    assert_refused(f"{path}:run", "limit")
    assert_reads(path, np.eye(2), SQUARE)
    huge = data.replace(struct.pack("<4I", 5, 8, 1, 3), struct.pack("<4I", 5, 8, 10**6, 10**6))
    assert_refused(saved(huge), "limit")
