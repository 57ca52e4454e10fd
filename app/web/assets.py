"""Static files, under a path that changes with their content so that browsers may keep them for good."""

import gzip
import hashlib
import posixpath
import re
from functools import cache
from pathlib import Path, PurePath

from fastapi import FastAPI, HTTPException, Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from app.resources import STATIC, package_folder, plotly_script

ALL_SHEETS = "css/all.css"

_STATIC_IMPORT = re.compile(r'^(?:import|export) [^;(]*?"(\.[^"]+\.js)";', re.MULTILINE)
_FOREVER = "private, max-age=31536000, immutable"

# Not from `mimetypes`, which on Windows reads the registry, where .js is often text/plain.
CONTENT_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
}


def _content_type(name: str) -> str:
    return CONTENT_TYPES.get(PurePath(name).suffix, "application/octet-stream")


class _Kept(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers["Cache-Control"] = _FOREVER
        if "Content-Type" in response.headers:
            response.headers["Content-Type"] = _content_type(path)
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
def _sources() -> dict[str, list[Path]]:
    """The files that make up each asset. All the style sheets also come as one, which saves requests."""
    own = {path.relative_to(STATIC).as_posix(): [path] for path in STATIC.rglob("*.*")}
    return own | {"plotly.min.js": [plotly_script()], ALL_SHEETS: sorted(STATIC.glob("css/*.css"))}


def _content(name: str) -> bytes:
    return b"\n".join(path.read_bytes() for path in _sources()[name])


_packed: dict[str, bytes] = {}


async def _asset(request: Request) -> Response:
    """Packed once: reading and packing it for each of a class of thirty would hold up the server."""
    name = request.path_params["name"]
    if name not in _sources():
        raise HTTPException(404)
    headers = {"Cache-Control": _FOREVER, "Vary": "Accept-Encoding", "Content-Type": _content_type(name)}
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(await run_in_threadpool(_content, name), 200, headers)
    if name not in _packed:
        _packed[name] = await run_in_threadpool(lambda: gzip.compress(_content(name), 6))
    return Response(_packed[name], 200, headers | {"Content-Encoding": "gzip"})


@cache
def imported_by(module: str) -> list[str]:
    """All the modules that one needs before it runs, so that a page can ask for them at once."""
    found = [module]
    for name in found:
        for relative in _STATIC_IMPORT.findall(_content(name).decode()):
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))
            if needed not in found:
                found.append(needed)
    return found[1:]


def mount_assets(application: FastAPI) -> None:
    application.mount(
        f"{static_path()}/swagger", _Kept(directory=package_folder("fastapi_offline") / "static")
    )
    application.add_route(f"{static_path()}/{{name:path}}", _asset, include_in_schema=False)
