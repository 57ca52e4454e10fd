"""`friction/lines`: the friction lines side by side, and a plate's drag."""

from app.core.study import Study
from app.studies.friction.lines.next_steps import onward
from app.studies.friction.lines.presets import PRESETS
from app.studies.friction.lines.request import LinesRequest
from app.studies.friction.lines.result import LinesSummary, LinesTables
from app.studies.friction.lines.solve import solve
from app.studies.friction.lines.theory import EQUATIONS
from app.studies.friction.lines.view import view_lines
from app.studies.friction.shared.plate import WIEGHARDT

STUDY = Study(
    name="friction/lines",
    title="Friction lines",
    blurb="A smooth plate's drag, and how far the friction lines in use differ.",
    method=(
        "Each line gives the total coefficient of a smooth flat plate, turbulent from its leading edge "
        "(Blasius's is laminar). The local coefficient is the exact derivative of the drag. ITTC-57 is a "
        "model–ship correlation line and not a plate's: it is steeper at model scale. Roughness and form "
        "drag are not included."
    ),
    order=1,
    request=LinesRequest,
    summary=LinesSummary,
    tables=LinesTables,
    solve=solve,
    view=view_lines,
    presets=PRESETS,
    onward=onward,
    equations=EQUATIONS,
    sources=[
        WIEGHARDT,
        "The lines of ITTC (1957), Hughes (1954), Grigson (1993), Katsui et al. (2005), Granville (1977), "
        "Schlichting (1932), Schultz-Grunow (1940) and Blasius (1908) are as cited in later literature. "
        "Their ranges are customary ones, not checked against the originals.",
    ],
)
