"""`planing/slender`: a long, narrow planing surface with a V bottom."""

from app.core.study import Study
from app.studies.planing.shared.sources import SAVITSKY
from app.studies.planing.slender.presets import PRESETS
from app.studies.planing.slender.request import SlenderRequest
from app.studies.planing.slender.result import SlenderSummary, SlenderTables
from app.studies.planing.slender.solve import solve
from app.studies.planing.slender.theory import EQUATIONS
from app.studies.planing.slender.view import slender_view
from app.studies.sources import WAGNER

STUDY = Study(
    name="planing/slender",
    title="Slender surface",
    blurb="Lift, drag, spray and the pressure map of a long, narrow V bottom, such as a float or a ski.",
    method=(
        "Each plane across the track sees a wedge entering the water as the hull passes, by Wagner's impact "
        "theory. The lift is the downward momentum left behind the transom each second, so it depends only "
        "on the wetted beam and the keel's slope there. Gravity, friction and the flow over wetted chines "
        "are left out."
    ),
    order=3,
    request=SlenderRequest,
    summary=SlenderSummary,
    tables=SlenderTables,
    solve=solve,
    view=lambda _request, case: slender_view(case),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[WAGNER, SAVITSKY],
    heat_maps=True,
)
