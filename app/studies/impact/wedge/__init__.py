"""`impact/wedge`: the fully nonlinear similarity solution for a wedge at constant speed."""

from app.core.study import Study
from app.studies.impact.wedge.presets import PRESETS
from app.studies.impact.wedge.request import WedgeRequest
from app.studies.impact.wedge.result import WedgeSummary, WedgeTables
from app.studies.impact.wedge.solve import solve
from app.studies.impact.wedge.theory import EQUATIONS
from app.studies.impact.wedge.view import wedge_view
from app.studies.sources import KOROBKIN, VON_KARMAN, WAGNER

STUDY = Study(
    name="impact/wedge",
    title="Exact wedge",
    blurb="The fully nonlinear flow round a wedge at constant speed, and how far simpler models are off.",
    method=(
        "Without gravity, viscosity or air, the flow round a wedge keeps its shape and grows with the keel's "
        "depth V·t. Half the water is mapped conformally on a half plane, and Newton's method solves an "
        "integral equation for the free surface, jet included. Every answer is a converged solve; the curves "
        "against deadrise are interpolated between stored ones."
    ),
    order=3,
    request=WedgeRequest,
    summary=WedgeSummary,
    tables=WedgeTables,
    solve=solve,
    view=lambda _request, curves: wedge_view(curves),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[WAGNER, VON_KARMAN, KOROBKIN],
)
