import runpy

import numba
import pytest
from numba.core.caching import IndexDataCacheFile

from solvers import compiled

SOURCE = """
from solvers.compiled import compiled

@compiled
def doubled(x):
    return 2 * x
"""


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Gives the kernel as a new process would find it."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "kernel.py").write_text(SOURCE)
    return lambda: runpy.run_path(str(tmp_path / "kernel.py"), run_name=__name__)["doubled"]


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"], ids=["index", "code"])
@pytest.mark.parametrize("kept", [0.0, 0.5], ids=["emptied", "cut short"])
def test_a_damaged_cache_is_compiled_again_and_mended(start, tmp_path, pattern, kept):
    assert start()(2.0) == 4.0
    (path,) = tmp_path.rglob(pattern)
    content = path.read_bytes()
    path.write_bytes(content[: int(kept * len(content))])

    after_damage, mended = start(), start()
    assert after_damage(3.0) == mended(3.0) == 6.0
    assert not after_damage.stats.cache_hits
    assert mended.stats.cache_hits


def test_a_full_disk_does_not_fail_a_run(start, monkeypatch):
    def full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(IndexDataCacheFile, "save", full)
    assert start()(2.0) == 4.0


def test_a_function_with_nowhere_to_keep_a_cache_is_still_compiled():
    assert compiled.compiled(eval("lambda x: 2 * x"))(2.0) == 4.0
