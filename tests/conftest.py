import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

# Tests run side by side, one on each core: more BLAS threads would only fight each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=25,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# Hypothesis also draws numbers from whatever source is imported, which differs from worker to worker.
providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's files, which are not part of the project."""
    folder = os.environ.get("HULLFORCE_SAMPLES", "")
    if not folder or not Path(folder).is_dir():
        pytest.skip("set HULLFORCE_SAMPLES to the folder of outside data")
    return Path(folder)


@pytest.fixture(scope="session")
def reference():
    """The folder of values computed independently of this code."""
    return Path(__file__).parent / "reference"


@pytest.hookimpl(wrapper=True)
def pytest_sessionstart(session):
    """While parallel workers collect the tests, compile the kernels once for them and for their servers."""
    yield
    if session.config.getoption("numprocesses", None):
        from app.core.registry import studies

        for warm_up in {study.warm_up for study in studies().values() if study.warm_up}:
            warm_up()


def pytest_collection_finish():
    """All that is loaded by now stays, so the garbage collector need not walk it again and again."""
    gc.freeze()


def pytest_collection_modifyitems(items):
    """The solvers' short files go last, so that no worker is left alone with a long one."""
    items.sort(key=lambda item: item.nodeid.startswith("tests/solvers/"))


def pytest_make_parametrize_id(val, argname):
    """Archives hold the time of their making, and every parallel worker must find the same names."""
    return argname if isinstance(val, bytes) else None
