"""The routes that turn a hull file into an input, and that list the ship presets."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, Field

from app.core.figures import View
from app.core.form import describe, hints_of
from app.core.jsonio import dumps
from app.files.decode import MAX_BYTES
from app.files.hull import Assumption, HullOptions, read_hull
from app.studies.hull_drawing import Particulars, hull_figure
from app.studies.hulls import FORM_NAMES, ShipHull
from app.web.openapi import FILE_BODY
from app.web.work import in_worker, json_response, read_body
from solvers.common import Notice

router = APIRouter(prefix="/api/v1", tags=["Files"])


class HullQuery(HullOptions):
    figures: bool = Field(False, description="Add the 3D view and the labels that the page shows.")


class HullAnswer(BaseModel):
    hull: dict[str, Any] = Field(description="Usable as it stands wherever a study takes a hull.")
    format: str
    summary: dict[str, float]
    units: dict[str, str]
    notes: list[str] = Field(description="The warnings, what was left out, and every assumption, in words.")
    assumptions: list[Assumption]
    warnings: list[Notice] = Field(
        description="Doubtful assumptions, parts filled in or left out, and odd proportions."
    )


def hull_as_json(data: bytes, query: HullQuery) -> bytes:
    file = read_hull(data, query)
    fields, warnings = Particulars.model_fields, file.warnings
    assumed = [each.in_words for each in file.assumptions if not each.given]
    answer = {
        "hull": file.sections.model_dump(),
        "format": file.format,
        "summary": Particulars.of(file.hull).model_dump(),
        "units": {name: hints_of(info)["unit"] for name, info in fields.items()},
        "notes": list(dict.fromkeys([*(each.message for each in warnings), *file.notes, *assumed])),
        "assumptions": [vars(each) for each in file.assumptions],
        "warnings": [vars(each) for each in warnings],
    }
    if query.figures:
        answer |= {
            "figures": View([hull_figure(file.hull)]).as_json()["figures"],
            "labels": {name: info.title for name, info in fields.items()},
            "remarks": file.notes,
        }
    return dumps(answer)


@router.post(
    "/files/hull",
    responses={200: {"model": HullAnswer}},
    openapi_extra=FILE_BODY,
)
async def hull_file(request: Request, query: Annotated[HullQuery, Query()]) -> Response:
    """Read a hull from a mesh, a seakeeping or stability program's file, or a table of offsets."""
    answer = await in_worker(request, hull_as_json, await read_body(request, MAX_BYTES), query)
    return Response(answer, media_type="application/json")


@router.get("/files/hull/options")
async def hull_options() -> Response:
    """The options of the hull reader, described as a form."""
    return json_response(describe(HullOptions)["fields"])


@router.get("/ships")
async def ships() -> Response:
    """The presets of the parametric ship, each usable as a hull."""
    hulls = {title: ShipHull.model_validate({"form": form}) for form, title in FORM_NAMES.items()}
    return json_response([{"title": title, "hull": hull.model_dump()} for title, hull in hulls.items()])
