"""Static files, under a path that changes with their content so that browsers may keep them for good."""

import gzip
import hashlib
from functools import cache
from pathlib import PurePath

from fastapi import FastAPI, Request, Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from app.resources import STATIC, package_folder, plotly_script

_FOREVER = "private, max-age=31536000, immutable"

# Not from `mimetypes`, which on Windows reads the registry, where .js is often text/plain.
CONTENT_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
}


class _Kept(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers["Cache-Control"] = _FOREVER
        if "Content-Type" in response.headers:
            ending = PurePath(path).suffix
            response.headers["Content-Type"] = CONTENT_TYPES.get(ending, "application/octet-stream")
        return response


@cache
def static_path() -> str:
    digest = hashlib.sha256(repr(CONTENT_TYPES).encode())
    for path in sorted(STATIC.rglob("*.*")):
        digest.update(path.read_bytes())
    for path in (plotly_script(), *sorted((package_folder("fastapi_offline") / "static").glob("swagger*"))):
        digest.update(str(path.stat().st_size).encode())
    return f"/static/{digest.hexdigest()[:10]}"


@cache
def _packed_plotly() -> bytes:
    return gzip.compress(plotly_script().read_bytes(), 6)


def _plotly(request: Request) -> Response:
    """Packed once: packing it for each of a class of thirty would hold up the server."""
    headers = {"Cache-Control": _FOREVER, "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(_packed_plotly(), 200, {**headers, "Content-Encoding": "gzip"}, "text/javascript")
    return Response(plotly_script().read_bytes(), 200, headers, "text/javascript")


def mount_assets(application: FastAPI) -> None:
    application.add_route(f"{static_path()}/plotly.min.js", _plotly, include_in_schema=False)
    application.mount(
        f"{static_path()}/swagger", _Kept(directory=package_folder("fastapi_offline") / "static")
    )
    application.mount(static_path(), _Kept(directory=STATIC))
