"""`POST /api/v1/files/table`: a user's file in, its columns out."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, Field

from app.core.jsonio import dumps
from app.files.decode import MAX_BYTES, is_small
from app.files.numerals import Mark
from app.files.table import read_table
from app.web.openapi import FILE_BODY
from app.web.work import in_thread, in_worker, read_body
from solvers.common import Refusal

router = APIRouter()

MARKS: dict[str | None, Mark] = {"point": ".", "comma": ","}
_LIGHT = 500_000
"""Bytes that are read in about a tenth of a second, and so sooner than a worker starts."""


class TableFile(BaseModel):
    columns: dict[str, list[float | None] | list[str]] = Field(
        description="Numbers as they were written, with null for a gap; or text."
    )
    units: dict[str, str] = Field(description="The unit of each column that names one.")
    notes: list[str] = Field(description="Every row left out and every guess made.")
    sheets: list[str] = Field(
        [], description="Sheets, zones, segments or sets, if there are several, beginning with the one read."
    )


def table_as_json(data: bytes, sheet: str | None, decimal: Mark | None, encoding: str | None = None) -> bytes:
    table = read_table(data, sheet, decimal, encoding)
    answer = {"columns": table.columns, "units": table.units, "notes": table.notes}
    return dumps({**answer, "sheets": table.sheets} if len(table.sheets) > 1 else answer)


@router.post("/api/v1/files/table", tags=["Files"], response_model=TableFile, openapi_extra=FILE_BODY)
async def read_table_file(
    request: Request,
    sheet: Annotated[
        str | None, Query(max_length=100, description="Which sheet, zone, segment or set.")
    ] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, Query(description="The decimal mark, where 1,250 is ambiguous.")
    ] = None,
    encoding: Annotated[
        str | None, Query(max_length=40, description="Of text that is not Unicode: cp1251, shift_jis, gbk…")
    ] = None,
) -> Response:
    """Read text, a workbook, or a logger's or a CFD code's file. The body is the file's bytes."""
    if request.headers.get("content-type", "").startswith("multipart/"):
        raise Refusal("", "The body is a form. Send the file's own bytes, as curl's --data-binary does.")
    data = await read_body(request, MAX_BYTES)
    work = in_thread if is_small(data, _LIGHT) else in_worker
    answer = await work(request, table_as_json, data, sheet, MARKS.get(decimal), encoding)
    return Response(answer, media_type="application/json")
