"""Dear intermediate results, kept so that a change of other inputs does not solve them again.

A key names everything that its value depends on, so no answer depends on what was asked before. Values are
kept pickled: that counts their size, keeps them from being changed, and lets them pass between processes.
"""

import pickle
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterable, Mapping
from hashlib import sha256
from typing import Any, TypeVar

from app.core.jsonio import dumps

T = TypeVar("T")

MOST_BYTES = 32_000_000


def key_of(*parts: Any) -> str:
    """Of plain values, as JSON has them."""
    return sha256(dumps(parts)).hexdigest()


class Memory:
    """Forgets what was used longest ago."""

    def __init__(self, most_bytes: int = MOST_BYTES) -> None:
        self._most_bytes = most_bytes
        self._kept: OrderedDict[str, bytes] = OrderedDict()
        self._lock = threading.Lock()

    def recall(self, key: str, solve: Callable[[], T]) -> T:
        if not (packed := self.take([key])):
            packed = {key: pickle.dumps(solve())}
            self.keep(packed)
        value: T = pickle.loads(packed[key])
        return value

    def take(self, keys: Iterable[str]) -> dict[str, bytes]:
        """Those that are known."""
        with self._lock:
            known = {key: self._kept[key] for key in keys if key in self._kept}
            for key in known:
                self._kept.move_to_end(key)
        return known

    def keep(self, packed: Mapping[str, bytes]) -> None:
        with self._lock:
            self._kept.update(packed)
            size = sum(map(len, self._kept.values()))
            while size > self._most_bytes:
                size -= len(self._kept.popitem(last=False)[1])

    def clear(self) -> None:
        with self._lock:
            self._kept.clear()


MEMORY = Memory()
"""This process's own. The server's is the one that counts: it lends a worker what a request needs."""
