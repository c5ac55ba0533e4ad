import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from gammacli import fft

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture
def rng():
    return np.random.default_rng(2021)


@pytest.fixture(params=["ducc0", "scipy.fft"])
def backend(request, monkeypatch):
    """Runs a test once on each FFT library."""
    if request.param == "ducc0":
        pytest.importorskip("ducc0")
        monkeypatch.delenv("GAMMA_FFT", raising=False)
    else:
        monkeypatch.setenv("GAMMA_FFT", "scipy")
    fft._ducc.cache_clear()
    assert fft.backend() == request.param
    yield
    fft._ducc.cache_clear()
