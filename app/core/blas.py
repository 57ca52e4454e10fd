"""One BLAS thread while a study is solved.

More would change the last digits from one machine to the next, and fight the worker processes.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from threadpoolctl import OpenBLASController, ThreadpoolController


class _ProcessLimit:
    """A setting of the whole process: the first solve to begin makes it, and the last to end undoes it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._limit: Any = None
        self._solves = 0

    def __enter__(self) -> None:
        with self._lock, _in_control():
            if not self._solves:
                self._limit = _libraries(per_thread=False).limit(limits=1)
            self._solves += 1

    def __exit__(self, *_error: object) -> None:
        with self._lock, _in_control():
            self._solves -= 1
            if not self._solves:
                self._limit.restore_original_limits()


_PROCESS_LIMIT = _ProcessLimit()


@contextmanager
def _in_control() -> Iterator[None]:
    """threadpoolctl heeds only the thread that set OpenBLAS first, until it is told to forget that one."""
    OpenBLASController.clear_controlling_thread(force=True)
    try:
        yield
    finally:
        OpenBLASController.clear_controlling_thread()


@cache
def _libraries(*, per_thread: bool) -> Any:
    """MKL, and OpenBLAS on OpenMP, keep a setting for each thread; the others have one for the process."""
    import scipy.linalg  # noqa: F401  (SciPy has a BLAS of its own, which must be loaded to be limited)

    loaded = ThreadpoolController().select(user_api="blas")
    paths = [
        each["filepath"]
        for each in loaded.info()
        if per_thread == (each["internal_api"] == "mkl" or _is_openblas_on_openmp(each))
    ]
    return loaded.select(filepath=paths)


def _is_openblas_on_openmp(library: dict[str, Any]) -> bool:
    return (library["internal_api"], library.get("threading_layer")) == ("openblas", "openmp")


@contextmanager
def one_blas_thread() -> Iterator[None]:
    with _PROCESS_LIMIT, _libraries(per_thread=True).limit(limits=1):
        yield
