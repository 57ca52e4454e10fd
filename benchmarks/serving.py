"""What the benchmarks of the server share."""

from contextlib import suppress
from typing import Any

import psutil

PANEL_CASE: dict[str, Any] = {
    "method": "panel",
    "own": {"hull": {"shape": "ship", "form": "tanker"}},
    "other": {"hull": {"shape": "ship", "form": "container_ship"}, "speed": 3},
    "separation": 120,
    "depth": 25,
}


def processor_seconds(pid: int) -> float:
    """Used so far by a process and its living children."""
    process, total = psutil.Process(pid), 0.0
    for each in process, *process.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += each.cpu_times().user + each.cpu_times().system
    return total


def megabytes(pid: int, *, children: bool = False) -> float:
    """Resident memory."""
    process = psutil.Process(pid)
    total = process.memory_info().rss
    for child in process.children(recursive=True) if children else ():
        with suppress(psutil.NoSuchProcess):
            total += child.memory_info().rss
    return float(total) / 1e6
