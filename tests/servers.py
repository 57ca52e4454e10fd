"""A real server on a free loopback port, for tests and benchmarks."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import httpx
import psutil

ROOT = Path(__file__).parent.parent


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_until(condition: Callable[[], Any], seconds: float = 60) -> Any:
    """The first true value of `condition`. The limit only keeps a failure from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.03)
    return value


@contextmanager
def running_server(
    log: Any = subprocess.DEVNULL, flags: Sequence[str] = (), tree: Path = ROOT, **settings: object
) -> Iterator[tuple[str, subprocess.Popen[bytes]]]:
    """Yields the server's address and its process. `tree` is the checkout that it runs from."""
    port = free_port()
    address = f"http://127.0.0.1:{port}"
    environment = os.environ | {f"HULLFORCE_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, "-m", "app", "serve", "--port", str(port), *flags]

    def answers() -> bool:
        assert process.poll() is None, "the server ended at its start"
        try:
            return httpx.get(f"{address}/health", trust_env=False).is_success
        except httpx.TransportError:
            return False

    with subprocess.Popen(command, cwd=tree, env=environment, stdout=log, stderr=log) as process:
        try:
            wait_until(answers)
            yield address, process
        finally:
            process.terminate()
            try:
                process.wait(15)
            except subprocess.TimeoutExpired:
                process.kill()


def workers_of(server: subprocess.Popen[bytes]) -> list[psutil.Process]:
    found = []
    for child in psutil.Process(server.pid).children():
        with suppress(psutil.NoSuchProcess):
            if "spawn_main" in str(child.cmdline()):
                found.append(child)
    return found
