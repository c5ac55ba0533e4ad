import json
import shlex
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from gammacli import compiled, fft
from gammacli.cli.app import run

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


def _use_core(monkeypatch, wanted):
    core, description = compiled.load(wanted)
    if wanted != "numpy" and not core:
        pytest.skip("the compiled core is not built")
    monkeypatch.setattr(compiled, "core", core)
    monkeypatch.setattr(compiled, "description", description)
    return core


@pytest.fixture(params=["compiled", "numpy"])
def both_ways(request, monkeypatch):
    """Runs a test with the compiled core, and with its NumPy twins."""
    _use_core(monkeypatch, request.param)


@pytest.fixture(params=["fastest", "portable"])
def core(request, monkeypatch):
    """Runs a test on each build of the compiled core."""
    return _use_core(monkeypatch, request.param)


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        def refuse(constant):
            raise AssertionError(f"{constant} is not strict JSON")

        return json.loads(self.out, parse_constant=refuse)

    @property
    def words(self):
        """The output with its line breaks undone."""
        return " ".join(self.out.split())


@pytest.fixture
def gamma(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder, 80 columns wide, and checks its exit status."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def invoke(line, status=0):
        outcome = Outcome(run(shlex.split(line)), *capsys.readouterr())
        assert outcome.status == status, outcome.err
        return outcome

    return invoke
