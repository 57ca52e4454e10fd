"""`passing/forces`: surge, sway and yaw on two ships through a passage."""

from app.core.study import Study
from app.studies.passing.forces.assumptions import assumptions
from app.studies.passing.forces.next_steps import onward
from app.studies.passing.forces.presets import PRESETS
from app.studies.passing.forces.solve import draft, heavy, remembers, solve, view
from app.studies.passing.forces.theory import EQUATIONS, SOURCES
from app.studies.passing.shared.methods.panel.theory import HESS_SMITH, TUCK
from app.studies.passing.shared.request import ForcesRequest
from app.studies.passing.shared.result import ForcesSummary, ForcesTables
from app.studies.passing.shared.theory import COLLATZ, WANG
from solvers.passing.panel.passage import warm_up

STUDY = Study(
    name="passing/forces",
    title="Passing forces",
    blurb="Loads, squat and rudder angle as ships meet, overtake, run along a bank or pass a moored ship.",
    method=(
        "Potential flow, with both ships held on straight, parallel tracks at "
        "constant speed. Plane flow follows Collatz: sources on each waterline, and loads by the theorems "
        "of Lagally and Cummins; the solver picks its resolution from the gap and estimates its own error. "
        "Slender theory follows Wang, and needs only the section areas. The panel method carries Collatz's "
        "theory to real hulls, with the bottom, a quay and a bank as mirrors, and estimates its error from "
        "two coarser meshes. The water surface is rigid, unless the free surface adds long waves. "
        "Lift adds the loads of the cross flow on a ship under way, from linear manoeuvring derivatives, and "
        "the rudder angle that balances them. There are no short waves and no boundary layers."
    ),
    order=1,
    request=ForcesRequest,
    summary=ForcesSummary,
    tables=ForcesTables,
    solve=solve,
    view=view,
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[COLLATZ, WANG, HESS_SMITH, TUCK, *SOURCES],
    heavy=heavy,
    opening="Tanker at a quay, in 3D",
    onward=onward,
    assumptions=assumptions,
    draft=draft,
    remembers=remembers,
    warm_up=warm_up,
)
