"""The report of a whole case, with its title, notes, measured records and pinned case."""

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel

from app.core.case import LARGEST_FILE, read_case
from app.core.export import Wanted, answer
from app.core.memory import MEMORY
from app.core.run import validate
from app.web.api import exported
from app.web.openapi import FILE_BODY
from app.web.work import in_thread, in_worker, read_body

router = APIRouter()


def _asked(body: bytes) -> tuple[str, BaseModel, Wanted]:
    case = read_case(body)
    study, inputs = case.study, validate(case.study.request, case.inputs)
    lent = MEMORY.take(study.remembers(inputs)) if study.remembers else None
    return study.name, inputs, Wanted("report", lent=lent, attachments=case.attachments)


@router.post("/api/v1/report", tags=["Files"], openapi_extra=FILE_BODY, response_class=Response)
async def case_report(request: Request) -> Response:
    """The report, in HTML, of a case file or an earlier report, with all that the case holds."""
    name, inputs, wanted = await in_thread(request, _asked, await read_body(request, LARGEST_FILE))
    solved = await in_worker(request, answer, name, inputs, wanted)
    MEMORY.keep(solved.learnt)
    return exported(request, name, solved, "report")
