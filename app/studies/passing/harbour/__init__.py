"""`passing/harbour`: loads on moored ships, and the water level, as ships go through a harbour."""

from app.core.study import Study
from app.studies.passing.harbour.assumptions import assumptions
from app.studies.passing.harbour.next_steps import onward
from app.studies.passing.harbour.presets import PRESETS
from app.studies.passing.harbour.request import HarbourRequest
from app.studies.passing.harbour.result import HarbourSummary, HarbourTables
from app.studies.passing.harbour.solve import estimate, heavy, solve, view, warm_up
from app.studies.passing.harbour.theory import EQUATIONS, SOURCES

STUDY = Study(
    name="passing/harbour",
    title="Harbour",
    blurb="Loads on moored ships, their moorings and the drawdown, as ships sail through a plan of your own.",
    method=(
        "Potential flow with linear long waves. Panels give each hull's flow in three dimensions, and "
        "sources along the shore keep it out of the land. Finite elements over the whole plan add what the "
        "free surface and the varying depth change; waves leave through an open boundary far out at sea. "
        "Moored ships are held in place and float with the water; a mooring is then run under those loads. "
        "The error is estimated from a coarser solution. There are no short waves, no viscosity, no lift and "
        "no current, and all walls reflect fully."
    ),
    order=2,
    request=HarbourRequest,
    summary=HarbourSummary,
    tables=HarbourTables,
    solve=solve,
    view=view,
    editor="harbour",
    presets=PRESETS,
    equations=EQUATIONS,
    sources=SOURCES,
    heavy=heavy,
    warm_up=warm_up,
    onward=onward,
    heat_maps=True,
    estimate=estimate,
    assumptions=assumptions,
    rests_on=("passing/berth",),
    front_page=("water", "moorings"),
)
