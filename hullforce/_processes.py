"""A sweep on several cores, led from a process of its own.

A worker process imports its parent's main script again. Started from the user's process, it would repeat a
script that has no main guard; and a notebook already runs the one event loop that its thread can have.
"""

import asyncio
import json
import os
import subprocess
import sys
from contextlib import aclosing
from typing import Any

from app.core.jsonio import dumps
from app.core.run import validate
from app.sweep.engine import sweep_rows
from app.sweep.plan import Plan, plan_sweep
from app.sweep.request import SweepRequest
from app.sweep.rows import Row
from app.workers.pool import Pool, WorkFailed


def rows_from_processes(asked: dict[str, Any], workers: int) -> list[Row]:
    """An interrupt kills the leading process, and its workers end with it."""
    path = os.pathsep.join(os.path.abspath(folder) for folder in sys.path)
    ended = subprocess.run(
        [sys.executable, "-P", "-c", f"from {__name__} import lead; lead({workers:d})"],
        input=dumps(asked),
        capture_output=True,
        env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
    )
    if ended.returncode:
        cause = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise WorkFailed(f"The sweep's process ended with status {ended.returncode}. {cause}".strip())
    # The last line, since a site's start-up code may print too.
    rows: list[Row] = json.loads(ended.stdout.rpartition(b"\n")[2])
    return rows


def lead(workers: int) -> None:
    plan = plan_sweep(validate(SweepRequest, json.load(sys.stdin.buffer)))
    sys.stdout.buffer.write(b"\n" + dumps(asyncio.run(_rows(plan, workers))))


async def _rows(plan: Plan, workers: int) -> list[Row]:
    async with aclosing(Pool(workers)) as pool, aclosing(sweep_rows(plan, pool)) as batches:
        return [row async for rows in batches for row in rows]
