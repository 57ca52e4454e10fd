"""`passing/ellipse`: one ellipse in an oblique, accelerating stream, beside Collatz's closed forms."""

from app.core.study import Study
from app.studies.passing.ellipse.presets import PRESETS
from app.studies.passing.ellipse.request import EllipseRequest
from app.studies.passing.ellipse.result import EllipseSummary, EllipseTables
from app.studies.passing.ellipse.solve import solve
from app.studies.passing.ellipse.theory import EQUATIONS
from app.studies.passing.ellipse.view import ellipse_view
from app.studies.passing.shared.theory import COLLATZ

STUDY = Study(
    name="passing/ellipse",
    title="Single ellipse",
    blurb="Sources, added masses and the Munk moment of one ellipse in oblique, accelerating flow.",
    method=(
        "Collatz's own test of his method. His integral equation for the sources on the contour is solved by "
        "the trapezoidal rule, the loads follow from the theorems of Lagally and Cummins, and both stand "
        "beside his closed forms. The flow is plane and ideal, so masses and loads go with the draught, and "
        "there is no lift."
    ),
    order=4,
    request=EllipseRequest,
    summary=EllipseSummary,
    tables=EllipseTables,
    solve=solve,
    view=lambda request, result: ellipse_view(result, request.draught),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[COLLATZ],
    heavy=lambda request: request.count > 400,
)
