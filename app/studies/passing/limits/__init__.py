"""`passing/limits`: the highest speed at which a ship may pass a berth, against distance and depth."""

from app.core.study import Study
from app.studies.passing.limits.presets import PRESETS
from app.studies.passing.limits.request import LimitsRequest
from app.studies.passing.limits.result import LimitRows, LimitsSummary, LimitsTables
from app.studies.passing.limits.solve import heavy, solve
from app.studies.passing.limits.theory import EQUATIONS
from app.studies.passing.limits.view import limits_view
from app.studies.passing.shared.methods.panel.theory import HESS_SMITH, TUCK
from app.studies.passing.shared.theory import COLLATZ, WANG

__all__ = ["STUDY", "LimitRows", "LimitsSummary", "LimitsTables", "heavy", "solve"]

STUDY = Study(
    name="passing/limits",
    title="Speed limits",
    blurb="How fast a ship may pass a moored one, at each distance and depth, and which load sets the limit.",
    method=(
        "The peak surge, sway and yaw on the moored ship are those of Passing forces. Under a rigid lid "
        "they go as the square of the passing speed, so one solution at each distance gives the speed at "
        "which each reaches what the berth may take. With the free surface they grow faster, and that speed "
        "is searched for. The moored ship is held still: a ship that surges in soft lines can load them "
        "more. There is no current, no wind and no margin of safety but the one you put into the allowed "
        "loads."
    ),
    order=2,
    request=LimitsRequest,
    summary=LimitsSummary,
    tables=LimitsTables,
    solve=solve,
    view=lambda _request, chart: limits_view(chart),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[COLLATZ, HESS_SMITH, TUCK, WANG],
    heavy=heavy,
)
