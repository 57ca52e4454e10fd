"""`friction/boundary-layer`: the velocity profile on a plate, and the layer's growth along it."""

from app.core.study import Study
from app.studies.friction.boundary_layer.next_steps import onward
from app.studies.friction.boundary_layer.presets import PRESETS
from app.studies.friction.boundary_layer.request import LayerRequest
from app.studies.friction.boundary_layer.result import LayerSummary, LayerTables
from app.studies.friction.boundary_layer.solve import solve
from app.studies.friction.boundary_layer.theory import EQUATIONS
from app.studies.friction.boundary_layer.view import view_layer
from app.studies.friction.shared.plate import WIEGHARDT

STUDY = Study(
    name="friction/boundary-layer",
    title="Boundary layer",
    blurb="The speed near a plate, the layer's thickness along it, and the first cell of a CFD mesh.",
    method=(
        "The profile is Spalding's law at the wall, then the log law, plus a wake. Its momentum balance "
        "gives the growth along a smooth plate with no pressure gradient, turbulent from the leading edge. "
        "On a hull the layer thickens further toward the stern."
    ),
    order=2,
    request=LayerRequest,
    summary=LayerSummary,
    tables=LayerTables,
    solve=solve,
    view=view_layer,
    presets=PRESETS,
    onward=onward,
    opening="A mesh with wall functions",
    equations=EQUATIONS,
    sources=[WIEGHARDT],
)
