import pytest


@pytest.fixture(autouse=True)
def _with_and_without_the_core(both_ways):
    """Every test in this folder runs both ways."""
