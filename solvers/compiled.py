"""The decorators of all compiled kernels. The cache on disk saves time, and never fails a run.

Importing this module imports Numba, so a module of kernels is imported only where a case is solved.
Numba renews a kernel's cache when the kernel's own file changes: keep what it calls in that file.
"""

# Numba's cache has no annotations.
# mypy: allow-untyped-calls

from collections.abc import Callable
from contextlib import suppress
from typing import Any, Literal, TypeVar, cast

import numba
from numba.core.caching import FunctionCache

_Function = TypeVar("_Function", bound=Callable[..., object])


def compiled(function: _Function) -> _Function:
    """Compiled at the first call, without the GIL. Fast arithmetic: it must not rely on NaN or infinity."""
    return _jit(function, inline="never")


def inlined(function: _Function) -> _Function:
    """As `compiled`, for a small function that other kernels call in their inner loops."""
    return _jit(function, inline="always")


def _jit(function: _Function, inline: Literal["never", "always"]) -> _Function:
    # Each kernel holds its own copy of those it calls. A call would go to whichever copy was loaded first,
    # and under fast arithmetic the copies round differently: a first run would not equal a cached one.
    jit = numba.njit(fastmath=True, error_model="numpy", nogil=True, inline=inline, forceinline=True)
    kernel: Any = jit(function)
    # With nowhere to keep the cache, as in a read-only container, it is compiled at each start.
    with suppress(RuntimeError):
        kernel._cache = _ForgivingCache(function)
    return cast(_Function, kernel)


class _ForgivingCache(FunctionCache):
    """Takes a file that cannot be read for a miss, and one that cannot be written for no loss."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # Unpickling a damaged file can raise anything.
            with suppress(OSError):
                self.flush()  # A sound, empty index, so that the kernel can be saved again.
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # A full disk, or a damaged index that could not be replaced.
            super().save_overload(sig, data)
