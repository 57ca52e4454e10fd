"""One worker process: what runs in it, and the handle that its pool holds.

A new worker imports this module before it can ignore Ctrl-C, so what is slow to import waits until then.
"""

import asyncio
import ctypes
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Connection
from typing import Any, Literal

Kind = Literal["progress", "done", "refused", "failed", "stopped", "died"]
Message = tuple[Kind, Any]


class _Stopped(BaseException):
    """Not an `Exception`, so that no handler for failed cases swallows it."""


def stack_of(error: BaseException) -> str:
    """Where an error arose, without its message, which may quote what a user entered."""
    return "".join(traceback.format_tb(error.__traceback__)) + type(error).__name__


def _leave_interrupts_to_parent() -> None:
    """Windows sends Ctrl-C and Ctrl-Break to every process of the console."""
    for name in ("SIGINT", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    if hasattr(os, "setpgrp"):
        # Out of the terminal's group, so that a group's SIGTERM too lets running work finish.
        os.setpgrp()


def _serve(connection: Connection, stop: ctypes.c_bool, niceness: int) -> None:
    _leave_interrupts_to_parent()
    from app.core.progress import reporting_to

    if hasattr(os, "nice"):
        os.nice(niceness)
    threading.Thread(target=_exit_with_parent, daemon=True).start()

    def listener(report: dict[str, Any]) -> None:
        if stop.value:
            raise _Stopped
        connection.send(("progress", report))

    try:
        while True:
            function, arguments, views = connection.recv()
            with reporting_to(listener, views=views):
                connection.send(_outcome(function, arguments))
    except (EOFError, ConnectionError):
        return


def _outcome(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Message:
    from app.core.errors import InvalidInput
    from solvers.common import Refusal

    try:
        return "done", function(*arguments)
    except (Refusal, InvalidInput) as refusal:
        return "refused", refusal
    except _Stopped:
        return "stopped", None
    except Exception as error:
        return "failed", stack_of(error)


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class Worker:
    def __init__(self, niceness: int) -> None:
        context = multiprocessing.get_context("spawn")
        self._connection, theirs = context.Pipe()
        self._stop = context.RawValue(ctypes.c_bool, False)
        self._process = context.Process(target=_serve, args=(theirs, self._stop, niceness), daemon=True)
        self._process.start()
        theirs.close()
        # The pipe blocks, so it is used from one thread of its own, in the order asked.
        self._pipe = ThreadPoolExecutor(1)
        self._next: asyncio.Future[Message] | None = None

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    def start(self, function: Callable[..., Any], arguments: tuple[Any, ...], *, views: bool) -> None:
        self._stop.value = False
        self._pipe.submit(self._send, (function, arguments, views))

    def _send(self, job: object) -> None:
        try:
            self._connection.send(job)
        except Exception:
            # No answer can come to a job that was not sent: the reader learns of it as a death.
            self._process.kill()

    def _receive(self) -> Message:
        try:
            message: Message = self._connection.recv()
        except (EOFError, OSError):
            return "died", None
        return message

    async def receive(self, seconds: float) -> Message:
        """The next message. It is not lost if the wait times out or is cancelled."""
        self._next = self._next or asyncio.wrap_future(self._pipe.submit(self._receive))
        # Not `wait_for`, which in Python 3.11 swallows a cancellation that comes together with a message.
        async with asyncio.timeout(seconds):
            message = await asyncio.shield(self._next)
        self._next = None
        return message

    def ask_to_stop(self) -> None:
        """Takes effect at the job's next report of progress."""
        self._stop.value = True

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.shutdown()
        self._connection.close()
