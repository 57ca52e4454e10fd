"""The application under uvicorn."""

import gc
import logging
import math
import socket
import sys
import threading
import webbrowser
from contextlib import suppress

import uvicorn

from app.settings import Settings
from app.web.application import create_app

log = logging.getLogger("hullforce")

_LOOPBACK_FOR = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class _Server(uvicorn.Server):
    page_to_open: str | None = None

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self.started and self.page_to_open:
            host, port, *_ = self.servers[0].sockets[0].getsockname()
            address = page_address(host, port, self.page_to_open)
            # In a thread, since some browsers hold the call until they are closed.
            threading.Thread(target=_open, args=(address,), daemon=True).start()


def page_address(host: str, port: int, path: str) -> str:
    """Where a browser on this machine finds a server that listens on `host`."""
    host = _LOOPBACK_FOR.get(host, host)
    return f"http://[{host}]:{port}{path}" if ":" in host else f"http://{host}:{port}{path}"


def _open(address: str) -> None:
    if not webbrowser.open(address):
        log.warning("No browser could be started: open %s yourself.", address)


def serve(settings: Settings, host: str, port: int, *, open_browser: bool = False) -> None:
    """Serve until SIGINT or SIGTERM, and then until running requests end or reach the time limit."""
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    log.propagate = False
    config = uvicorn.Config(
        create_app(settings),
        host=host,
        port=port,
        # Whatever WEB_CONCURRENCY says: this one process shares out the cores among its own workers.
        workers=1,
        # Its log would hold clients' addresses and queries.
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=math.ceil(settings.time_limit),
    )
    gc.freeze()  # What is loaded stays: walking it would hold up a request for a tenth of a second.
    server = _Server(config)
    server.page_to_open = f"{settings.root_path}/" if open_browser else None
    with suppress(KeyboardInterrupt):
        server.run()
    if not server.started:
        sys.exit("hullforce: error: The server did not start.")
