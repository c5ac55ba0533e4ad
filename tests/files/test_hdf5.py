"""HDF5 in its dialects, and netCDF's conventions in both of its formats."""

from pathlib import Path

import h5py
import numpy as np
import pytest
from scipy.io import netcdf_file

from gammacli.files.options import SERIES, SQUARE
from tests.files.helpers import assert_reads, assert_refused, load

SAMPLES = Path(__file__).parent / "samples"
T = [4, 1, 0.5]
GAP = np.nan


@pytest.fixture
def hdf5(tmp_path):
    def save(members, header=b"", **options):
        with h5py.File(path := tmp_path / "a.h5", "w", **options) as file:
            for name, value in members.items():
                file[name] = value
        with path.open("r+b") as stream:
            stream.write(header)
        return path

    return save


def test_a_named_type_is_no_array():
    assert_reads(SAMPLES / "named-type.h5", T)


def test_a_name_in_latin_1(hdf5):
    path = hdf5({b"gr\xfcn/temp\xe9rature": T})
    assert_reads(path, T)
    assert_reads(f"{path}:grün/température", T)


@pytest.mark.parametrize("size", [512, 1024, 2**16])
def test_a_user_block(hdf5, size):
    assert_reads(hdf5({"t": T}, b"1 2\n3 4\n", userblock_size=size), T)


def test_a_soft_link_is_another_name_and_no_rival(hdf5):
    targets = {"a": "/run/t", "b": "/run", "run/up": "/", "run/near": "t"}
    broken = {"lost": "/nothing", "loop": "/loop", "away": "/other/run/t"}
    links = {name: h5py.SoftLink(target) for name, target in (targets | broken).items()}
    path = hdf5({"run/t": T, "other": h5py.ExternalLink("other.h5", "/"), **links})
    for name in "", ":a", ":b/t", ":run/near":
        assert_reads(f"{path}{name}", T)
    for name in broken:
        assert_refused(f"{path}:{name}", "a link to another file, or to nothing")


@pytest.mark.parametrize(
    ("value", "phrase"),
    [
        (h5py.Empty("f8"), "empty"),
        (["a", "b"], "text"),
        (np.zeros(3, [("a", "f8"), ("b", "i4")]), "compound"),
        (np.void(b"ab"), "type that is not supported"),
    ],
)
def test_what_is_no_array_is_named_and_passed_over(hdf5, value, phrase):
    path = hdf5({"odd": value, "t": T})
    assert_reads(path, T)
    assert_refused(f"{path}:odd", phrase)


def test_features_that_are_not_supported(hdf5):
    with h5py.File(path := hdf5({}), "a") as file:
        h5py.h5d.create(file.id, b"time", h5py.h5t.UNIX_D32LE, h5py.h5s.create_simple((2,)))
        file.create_dataset("raw", (3,), "f8", external=[("raw.bin", 0, 24)])
        layout = h5py.VirtualLayout((3,), "f8")
        layout[:] = h5py.VirtualSource("other.h5", "x", shape=(3,))
        file.create_virtual_dataset("virtual", layout)
        packed = file.create_dataset(
            "packed", (3,), "f8", compression=32015, allow_unknown_filter=True
        )
        packed.id.write_direct_chunk((0,), b"Zstandard")
    assert_refused(f"{path}:time", "type that is not supported")
    assert_refused(f"{path}:raw", "other files")
    assert_refused(f"{path}:virtual", "other files")
    assert_refused(f"{path}:packed", "filter 32015", "not supported")


def test_jld2_is_stored_by_columns(gamma):
    assert_reads(SAMPLES / "julia.jld2", [[1, 0, 2], [2, 1, 0], [3, 0, 0]])
    np.save("t.npy", T)
    x = np.array(gamma(f"solve t.npy {SAMPLES}/julia.jld2 --json").json["x"])
    assert x[:, 0] == pytest.approx([0.089286, 0.3125, 0.660714], abs=1e-6)


def test_jld_keeps_its_own_groups_apart(hdf5):
    members = {"A": [[1, 3], [2, 4]], "_refs/00000001": np.eye(2), "_creator/WORD_SIZE": 64}
    path = hdf5(members, b"Julia data file (HDF5), version 0.1.3", userblock_size=512)
    assert_reads(path, [[1, 2], [3, 4]], SQUARE)


def test_a_packed_variable(gamma):
    report = gamma(f"logdet {SAMPLES}/packed.nc --json").json
    assert report["logdet"] == pytest.approx(10.599645, abs=1e-6)
    assert "scale_factor = 0.01" in report["notes"][0]


def classic(path, raw, attributes):
    with netcdf_file(path, "w") as file:
        file.createDimension("time", None)
        file.createVariable("time", "d", ["time"])[:] = range(len(raw))
        (variable := file.createVariable("x", raw.dtype, ["time"]))[:] = raw
        for key, value in attributes.items():
            setattr(variable, key, value)
    return path


def version_4(path, raw, attributes):
    default = {"int16": -32767, "float32": 9.969209968386869e36}.get(raw.dtype.name)
    with h5py.File(path, "w") as file:
        file.create_dataset("time", data=range(len(raw))).make_scale()
        file.create_dataset("x", data=raw, fillvalue=default).attrs.update(attributes)
        file["x"].dims[0].attach_scale(file["time"])
    return path


@pytest.mark.parametrize("save", [classic, version_4])
@pytest.mark.parametrize(
    ("raw", "attributes", "expected"),
    [
        (np.int16([2, 4, 6]), {"scale_factor": 0.5, "add_offset": 10.0}, [11, 12, 13]),
        (np.int16([2, -9, 6]), {"add_offset": 0.5, "_FillValue": np.int16(-9)}, [2.5, GAP, 6.5]),
        (np.float32([1, 1e20, -9]), {"missing_value": np.array([1e20, -9])}, [1, GAP, GAP]),
        (np.float32([1, -999, 3]), {"missing_value": "-999."}, [1, GAP, 3]),
        (np.int8([1, -2, -1]), {"_Unsigned": "true", "_FillValue": np.int8(-1)}, [1, 254, GAP]),
        (
            np.int8([1, 5, -3]),
            {"_Unsigned": "true", "valid_range": np.int8([2, -3])},
            [GAP, 5, 253],
        ),
        (np.int16([1, 2, 3]), {"valid_min": np.int16(2)}, [GAP, 2, 3]),
        (np.int16([1, 2, 3]), {"valid_max": np.int16(2), "scale_factor": 4.0}, [4, 8, GAP]),
        (np.int16([1, 2, 3]), {"valid_max": 8.0, "scale_factor": 4.0}, [4, 8, GAP]),
        (np.int16([1, -32767, 3]), {}, [1, GAP, 3]),
        (np.int16([1, -32767, 3]), {"_FillValue": np.int16(3)}, [1, -32767, GAP]),
        (np.float32([1, 9.96921e36, 3]), {}, [1, GAP, 3]),
        (np.int8([1, -127, 3]), {}, [1, -127, 3]),
    ],
)
def test_the_attribute_conventions(tmp_path, save, raw, attributes, expected):
    numbers = load(path := save(tmp_path / "a.nc", raw, attributes), SERIES, keep_gaps=True)
    np.testing.assert_array_equal(numbers.array(), expected)
    assert all(key in " ".join(numbers.notes) for key in attributes)
    assert_reads(f"{path}:time", [0, 1, 2])


def test_plain_hdf5_has_no_default_fill(hdf5):
    assert_reads(hdf5({"counts": np.uint16([65535, 1])}), [65535, 1])


def test_what_the_netcdf_library_writes():
    """A packed series with a gap, beside its times, their bounds, a scalar and bare dimensions."""
    path = SAMPLES / "netcdf4.nc"
    found = load(path, SERIES, keep_gaps=True).array()
    np.testing.assert_allclose(found.ravel(), [3, 5, GAP, 1, 2, 6, 7, 3])
    assert_refused(path, "missing value", "--keep-gaps", want=SERIES)
    assert load(path).array().shape == (8, 1)
    assert_reads(f"{path}:time_bnds:2", [1] * 8)


def test_a_coordinate_is_taken_only_if_there_is_no_other_data(hdf5):
    with h5py.File(path := hdf5({"t": T}), "a") as file:
        file["t"].make_scale()
    assert_reads(path, T, SERIES)
    with h5py.File(path, "a") as file:
        file["field"] = np.ones((3, 2, 2))
    assert_refused(path, "3 × 2 × 2", want=SERIES)


def test_classic_files_that_cannot_be_read(tmp_path, saved):
    data = classic(tmp_path / "a.nc", np.float32(T), {}).read_bytes()
    assert_refused(saved(data[:-4]), "truncated")
    assert_refused(saved(b"CDF\x05" + data[4:]), "CDF-5", "nccopy")


def test_a_sparse_matrix_of_matlab_is_a_group(hdf5):
    parts = {"S/jc": [0, 1, 1, 2], "S/ir": [1, 0], "S/data": [5.0, 7.0]}
    with h5py.File(path := hdf5(parts, b"MATLAB 7.3 MAT-file", userblock_size=512), "a") as file:
        file["S"].attrs.update(MATLAB_class=np.bytes_("double"), MATLAB_sparse=2)
    assert_reads(path, [[0, 0, 7], [5, 0, 0]])


def test_an_empty_attribute_is_no_code(tmp_path):
    with h5py.File(path := tmp_path / "a.h5", "w") as file:
        file["x"] = [8.0, 1]
        file["x"].attrs["missing_value"] = h5py.Empty("f8")
    assert_reads(path, [8, 1])
