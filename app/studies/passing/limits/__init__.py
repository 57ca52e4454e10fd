"""`passing/limits`: the highest speed at which a ship may pass a berth, against distance and depth."""

from app.core.study import Study
from app.studies.passing.limits.curves import Chart
from app.studies.passing.limits.curves.moored import MooredChart, flow_keys
from app.studies.passing.limits.figures import moored_view
from app.studies.passing.limits.presets import PRESETS
from app.studies.passing.limits.request import LimitsRequest
from app.studies.passing.limits.result import LimitRows, LimitsSummary, LimitsTables
from app.studies.passing.limits.solve import heavy, moored, solve
from app.studies.passing.limits.theory import EQUATIONS
from app.studies.passing.limits.view import limits_view
from app.studies.passing.shared.methods.panel.theory import HESS_SMITH, TUCK
from app.studies.passing.shared.theory import COLLATZ, WANG

__all__ = ["STUDY", "LimitRows", "LimitsSummary", "LimitsTables", "heavy", "solve"]

STUDY = Study(
    name="passing/limits",
    title="Speed limits",
    blurb="How fast a ship may pass a moored one, at each distance and depth, and what sets the limit.",
    method=(
        "The loads on the moored ship are those of Passing forces. With a mooring she swings on her lines as "
        "in Moored ship, and the safe speed is scanned for, both ways, on each track at each tide. With "
        "allowed loads she is held still, in no wind or current, and the speed is that at which a peak load "
        "reaches what the berth may take: her swinging is left out, and can load a line half as much again. "
        "There is no margin of safety but the one you put into the limits."
    ),
    order=3,
    request=LimitsRequest,
    summary=LimitsSummary,
    tables=LimitsTables,
    solve=solve,
    view=lambda _request, chart: limits_view(chart) if isinstance(chart, Chart) else moored_view(chart),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[COLLATZ, HESS_SMITH, TUCK, WANG],
    heavy=heavy,
    opening="A moored tanker, at three tides",
    onward=lambda _request, chart: moored.onward(chart) if isinstance(chart, MooredChart) else [],
    remembers=lambda request: flow_keys(request) if request.mooring else [],
    front_page=["posted"],
)
