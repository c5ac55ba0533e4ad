import gc

import pytest

# Terms are many and are kept to the end, so a full collection takes a second and frees little.
gc.set_threshold(10_000, 10, 100)


@pytest.hookimpl(tryfirst=True)
def pytest_sessionfinish():
    """Collects once before a worker of xdist reports, after which it has only 5 s to exit."""
    gc.collect()
    gc.freeze()
