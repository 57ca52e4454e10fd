"""`planing/wide`: a planing surface of large span, from wetted length to height and back."""

from app.core.study import Study
from app.studies.planing.wide.presets import PRESETS
from app.studies.planing.wide.request import (
    WideRequest,
)
from app.studies.planing.wide.result import WideSummary, WideTables
from app.studies.planing.wide.solve import solve
from app.studies.planing.wide.theory import EQUATIONS
from app.studies.planing.wide.view import wide_view
from app.studies.sources import WAGNER

STUDY = Study(
    name="planing/wide",
    title="Wide surface",
    blurb="How high a wide surface rides for a given wetted length, or how much a given height wets.",
    method=(
        "Prandtl's lifting line gives the circulation, and the lift is half that of the same wing. The "
        "water rises ahead of the surface, by more the wider it is, which ties the wetted length to the "
        "height. The sections are flat and the wetted quarter-chord line is straight in plan. Small trim; "
        "no gravity or friction."
    ),
    order=2,
    request=WideRequest,
    summary=WideSummary,
    tables=WideTables,
    solve=solve,
    view=lambda _request, case: wide_view(case),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[WAGNER],
    heat_maps=True,
)
