"""`passing/flow`: pressure, streamlines and water level round two ships in plane flow."""

from app.core.study import Study
from app.studies.passing.flow.presets import PRESETS
from app.studies.passing.flow.request import FlowRequest, FlowSketch
from app.studies.passing.flow.result import FlowSummary, FlowTables
from app.studies.passing.flow.solve import draft, heavy, solve
from app.studies.passing.flow.theory import EQUATIONS
from app.studies.passing.flow.view import flow_view
from app.studies.passing.shared.theory import COLLATZ

STUDY = Study(
    name="passing/flow",
    title="Flow between ships",
    blurb="The pressure field, the streamlines and the fall of the water level as one ship passes another.",
    method=(
        "Collatz's plane potential flow round two waterlines, as in the passing forces. The pressure follows "
        "from Bernoulli's equation for unsteady flow, and the water level from the pressure under a rigid "
        "surface. No water passes under the keels, so pressures and drawdown are well above a real ship's."
    ),
    order=2,
    request=FlowRequest,
    summary=FlowSummary,
    tables=FlowTables,
    solve=solve,
    view=lambda request, scene: flow_view(scene, few_frames=isinstance(request, FlowSketch)),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[COLLATZ],
    heavy=heavy,
    draft=draft,
    heat_maps=True,
)
