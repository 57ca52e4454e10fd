"""`impact/spray-root`: the local flow where the surface turns into spray, and its join to the outer flow."""

from app.core.study import Study
from app.studies.impact.spray_root.presets import PRESETS
from app.studies.impact.spray_root.request import SprayRootRequest
from app.studies.impact.spray_root.result import SprayRootSummary, SprayRootTables
from app.studies.impact.spray_root.solve import solve
from app.studies.impact.spray_root.theory import EQUATIONS
from app.studies.impact.spray_root.view import spray_root_view
from app.studies.sources import WAGNER

STUDY = Study(
    name="impact/spray-root",
    title="Spray root",
    blurb="Where the surface turns into spray and the pressure peaks, and how that joins the outer flow.",
    method=(
        "Seen from the root the flow is steady: water arrives at the root's speed, and a layer as thick as "
        "the spray is turned back along the bottom. Wagner solved it by conformal mapping. Far from the "
        "root it becomes the flow round the edge of a plate, and matching the two sets the spray's "
        "thickness. The water is incompressible, with no air, gravity or surface tension."
    ),
    order=4,
    request=SprayRootRequest,
    summary=SprayRootSummary,
    tables=SprayRootTables,
    solve=solve,
    view=lambda _request, root: spray_root_view(root),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[WAGNER],
)
