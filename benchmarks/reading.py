"""How a file reader's processor time and memory grow with the file."""

import time
import tracemalloc
from collections.abc import Callable
from contextlib import suppress

from solvers.common import Refusal

Reader = Callable[[bytes], object]


def seconds(read: Reader, data: bytes) -> float:
    """To the answer, or to the refusal."""
    start = time.process_time()
    with suppress(Refusal):
        read(data)
    return time.process_time() - start


def peak_bytes(read: Reader, data: bytes) -> int:
    """Of Python's and NumPy's memory. Calamine's own is not seen."""
    tracemalloc.start()
    read(data)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def compare(name: str, read: Reader, small: bytes, large: bytes) -> None:
    # The large one first, which pays for any import and leaves nothing in a cache that the other could use.
    long, short = seconds(read, large), seconds(read, small)
    little, much = peak_bytes(read, small), peak_bytes(read, large)
    print(
        f"  {name}, {len(large) / 1e6:.1f} MB: size ×{len(large) / len(small):.1f}, "
        f"time ×{long / short:.1f} ({long:.2f} s), memory ×{much / little:.1f} ({much / 1e6:.0f} MB)",
        flush=True,
    )
