import numpy as np
import pytest

from gammacli import InputError
from gammacli.files.options import COLUMNS, Dialect, Request, Want, is_vector
from gammacli.files.reading import read

VECTOR = Want("one row or one column", is_vector)


def load(path, want=COLUMNS, **dialect):
    return read(str(path), Request(want, Dialect(**dialect)))


def assert_reads(path, expected, want=COLUMNS, **dialect):
    found = np.asarray(load(path, want, **dialect).array())
    assert np.squeeze(found).tolist() == np.squeeze(expected).tolist()


def assert_refused(path, *phrases, want=COLUMNS, **dialect):
    with pytest.raises(InputError) as refusal:
        load(path, want, **dialect)
    for phrase in phrases:
        assert phrase in str(refusal.value)
