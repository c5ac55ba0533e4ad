import numpy as np
import pytest

from gammacli import InputError
from gammacli.files.options import COLUMNS, Expected, Options, is_vector
from gammacli.files.reading import read

VECTOR = Expected("one row or one column", is_vector)


def load(path, want=COLUMNS, **options):
    return read(str(path), Options(want, **options))


def assert_reads(path, expected, want=COLUMNS, **options):
    found = np.asarray(load(path, want, **options).array())
    assert np.squeeze(found).tolist() == np.squeeze(expected).tolist()


def assert_refused(path, *phrases, want=COLUMNS, **options):
    with pytest.raises(InputError) as refusal:
        load(path, want, **options)
    for phrase in phrases:
        assert phrase in str(refusal.value)
