"""The routes of the studies, one for each, and the routes that tell about them."""

from collections.abc import AsyncGenerator, Awaitable, Callable
from contextlib import aclosing
from dataclasses import replace
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from isal import igzip
from pydantic import BaseModel

from app import __version__
from app.core.case import LARGEST_FILE, read_case
from app.core.catalogue import listing
from app.core.export import Answer, Form, Wanted, answer
from app.core.glance import Glance
from app.core.jsonio import dumps, loads
from app.core.memory import MEMORY
from app.core.registry import FAMILIES, studies
from app.core.run import validate
from app.core.spreadsheet import CSV_TYPE
from app.core.study import AnyStudy
from app.web.openapi import FILE_BODY, study_operation
from app.web.work import LINES_TYPE, Lines, in_spare, in_thread, in_worker, json_response, read_body, workshop

_MEDIA_TYPES: dict[Form, str] = {"json": "application/json", "csv": CSV_TYPE, "report": "text/html"}
_PACKED_AT_ONCE = range(1000, 3_000_000)
"""Bytes. Intel's library packs these in a third of zlib's time. Larger ones are the middleware's."""


router = APIRouter()


@router.get("/health", tags=["Server"])
async def health() -> dict[str, str]:
    """Answers at once, also while the workers are busy."""
    return {"status": "ok", "version": __version__}


@router.get("/api/v1/studies", tags=["Server"])
async def list_studies() -> list[dict[str, Any]]:
    """Every study, with its name, title, a line on what it answers, and its presets."""
    return [listing(study) for study in studies().values()]


@router.post("/api/v1/files/case", tags=["Files"], openapi_extra=FILE_BODY)
async def open_case(request: Request) -> Response:
    """The case in a case file or a report, with what is attached to it and its defaults filled in."""
    body = await read_body(request, LARGEST_FILE)
    return json_response(await in_thread(request, lambda: read_case(body).completed().as_json()))


def accepted(request: Request, offered: list[str]) -> str:
    """The offered media type that the Accept header likes best; the first, if it names none."""

    def weight(item: str) -> float:
        try:
            return float(item.partition("q=")[2] or 1)
        except ValueError:
            return 0.0

    items = sorted(request.headers.get("accept", "").lower().split(","), key=weight, reverse=True)
    named = (item.partition(";")[0].strip() for item in items if weight(item) > 0)
    return next((name for name in named if name in offered), offered[0])


def _attempt(study: AnyStudy, body: bytes, wanted: Wanted, draft: bool) -> tuple[Answer | BaseModel, Wanted]:
    """The answer to a light request, or a heavy one validated; and what is wanted of it."""
    inputs: BaseModel = validate(study.request, loads(body) if body.strip() else {})
    if draft and study.draft and (cheaper := study.draft(inputs)):
        inputs, wanted = cheaper.request, replace(wanted, draft_label=cheaper.label)
    if study.heavy(inputs) or wanted.form == "report":
        lent = MEMORY.take(study.remembers(inputs)) if study.remembers else None
        # Dear work is answered whole, so that it need not be done again on release.
        return inputs, replace(wanted, lent=lent, glance=wanted.glance if wanted.draft_label else None)
    return answer(study.name, inputs, wanted), wanted


def _light_answer(name: str, body: bytes, wanted: Wanted, draft: bool) -> Answer | None:
    """For a spare process. What is heavy there goes back to the server, whose memory may make it light."""
    outcome, _ = _attempt(studies()[name], body, wanted, draft)
    return outcome if isinstance(outcome, Answer) else None


async def _progress_lines(
    request: Request, name: str, outcome: Answer | BaseModel, wanted: Wanted
) -> AsyncGenerator[bytes, None]:
    shop = workshop(request)
    if isinstance(outcome, Answer):
        yield b'{"result":' + outcome.body + b"}"
        return
    with shop.heavy_queue.place():
        yield dumps({"progress": 0.0, "text": "Waiting for a worker"})
        async with aclosing(shop.pool.stream(answer, name, outcome, wanted)) as messages:
            async for kind, value in messages:
                if kind == "done":
                    MEMORY.keep(value.learnt)
                yield dumps(value) if kind == "progress" else b'{"result":' + value.body + b"}"


def exported(request: Request, name: str, solved: Answer, form: Form) -> Response:
    codes = ", ".join(dict.fromkeys(warning["code"] for warning in solved.warnings))
    headers = {"Hullforce-Warnings": codes} if codes else {}
    if form == "report":
        headers["Content-Disposition"] = f'attachment; filename="{name.replace("/", "-")}.html"'
    body = solved.body
    if len(body) in _PACKED_AT_ONCE and "gzip" in request.headers.get("accept-encoding", ""):
        body = igzip.compress(body, compresslevel=1, mtime=0)
        headers |= {"Content-Encoding": "gzip", "Vary": "Accept-Encoding"}
    return Response(body, media_type=_MEDIA_TYPES[form], headers=headers)


def _endpoint(study: AnyStudy) -> Callable[..., Awaitable[Response]]:
    async def endpoint(
        request: Request,
        figures: Annotated[bool, Query(description="Add the Plotly figures and their timeline.")] = False,
        table: Annotated[str | None, Query(max_length=80, description="For CSV: another table.")] = None,
        units: Annotated[bool, Query(description="For CSV: name the units in the heading.")] = False,
        draft: Annotated[bool, Query(description="Take the study's cheaper draft, if it has one.")] = False,
        # A glance lacks tables that the result's schema promises, so OpenAPI does not offer it.
        glance: Annotated[str | None, Query(max_length=1000, include_in_schema=False)] = None,
        tables: Annotated[str, Query(max_length=1000, include_in_schema=False)] = "",
        instant: Annotated[float | None, Query(ge=0, le=1, include_in_schema=False)] = None,
    ) -> Response:
        media_type = accepted(request, [*_MEDIA_TYPES.values(), LINES_TYPE])
        form = next((form for form, each in _MEDIA_TYPES.items() if each == media_type), None)
        wanted = Wanted(form or "json", figures, table, units)
        if glance is not None and wanted.form == "json":
            wanted = replace(wanted, glance=Glance(glance.split(","), tables.split(","), instant))
        body = await read_body(request)
        outcome: Answer | BaseModel | None = await in_spare(
            request, _light_answer, study.name, body, wanted, draft
        )
        if outcome is None:
            outcome, wanted = await in_thread(request, _attempt, study, body, wanted, draft)
        if study.remembers and study.warm_up:
            # While a worker solves the first request, get ready to answer the edits that follow it.
            workshop(request).once(study.warm_up)
        # A light answer has no progress to tell of, and as plain JSON it can be compressed.
        at_once = isinstance(outcome, Answer) and "application/json" in request.headers.get("accept", "")
        if media_type == LINES_TYPE and not at_once:
            return Lines(_progress_lines(request, study.name, outcome, wanted))
        if not isinstance(outcome, Answer):
            outcome = await in_worker(request, answer, study.name, outcome, wanted)
            MEMORY.keep(outcome.learnt)
        return exported(request, study.name, outcome, wanted.form)

    return endpoint


def study_router() -> APIRouter:
    routes = APIRouter()
    for study in studies().values():
        routes.add_api_route(
            f"/api/v1/{study.name}",
            _endpoint(study),
            methods=["POST"],
            tags=[FAMILIES[study.family]],
            summary=study.title,
            description=f"{study.blurb}\n\n{study.method}",
            operation_id=study.name.replace("/", "_").replace("-", "_"),
            openapi_extra=study_operation(study),
        )
    return routes
