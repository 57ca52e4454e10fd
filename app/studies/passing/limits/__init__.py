"""`passing/limits`: the highest speed at which a ship may pass a berth, against distance and depth."""

from app.core.study import Study
from app.studies.passing.berth.theory import BLENDERMANN, MEG4, OCIMF_1994, UFC
from app.studies.passing.limits.moored import MooredChart, estimate, flow_keys, parts
from app.studies.passing.limits.next_steps import next_steps, open_case
from app.studies.passing.limits.presets import PRESETS
from app.studies.passing.limits.request import LimitsRequest
from app.studies.passing.limits.result import LimitsSummary, LimitsTables
from app.studies.passing.limits.solve import assumptions, heavy, solve, view
from app.studies.passing.limits.theory import EQUATIONS
from app.studies.passing.shared.methods.panel.theory import HESS_SMITH, TUCK
from app.studies.passing.shared.theory import COLLATZ, WANG

STUDY = Study(
    name="passing/limits",
    title="Speed limits",
    blurb="How fast a ship may pass a moored one, at each distance and depth, and what sets the limit.",
    method=(
        "The loads on the moored ship are those of Passing forces. With a mooring, the dynamic response is "
        "computed as in Moored ship, and the limiting speed is found for both directions of travel, on each "
        "track at each tide, and a matrix repeats that for several ships, currents and winds. With allowable "
        "loads, the ship is held fixed, without wind or current, and the limit is the speed at which a peak "
        "load reaches its allowable value. That omits the dynamic response, which can raise a line's tension "
        "by 50 %. No safety margin is applied beyond the inputs."
    ),
    order=3,
    request=LimitsRequest,
    summary=LimitsSummary,
    tables=LimitsTables,
    solve=solve,
    view=lambda _request, chart: view(chart),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[BLENDERMANN, COLLATZ, HESS_SMITH, MEG4, OCIMF_1994, TUCK, UFC, WANG],
    heavy=heavy,
    opening="A moored tanker, at three tides",
    onward=lambda request, chart: next_steps(request, chart) if isinstance(chart, MooredChart) else [],
    remembers=flow_keys,
    row_steps=dict.fromkeys(("envelope", "governing", "cases"), open_case),
    assumptions=lambda _request, chart: assumptions(chart),
    rests_on=("passing/berth", "passing/forces"),
    estimate=estimate,
    parts=parts,
    front_page=["posted"],
)
