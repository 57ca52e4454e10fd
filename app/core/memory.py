"""The process's memory of expensive results, and keys for it that can pass between processes."""

from hashlib import sha256
from typing import Any

from app.core.jsonio import dumps
from solvers.memory import MEMORY

__all__ = ["MEMORY", "key_of"]


def key_of(*parts: Any) -> str:
    """A key made of plain values, as JSON has them."""
    return sha256(dumps(parts)).hexdigest()
