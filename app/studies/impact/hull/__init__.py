"""`impact/hull`: slamming along a whole hull, by strips."""

from app.core.study import Study
from app.studies.impact.hull.next_steps import onward, panel_of_row
from app.studies.impact.hull.presets import PRESETS
from app.studies.impact.hull.request import HullRequest
from app.studies.impact.hull.result import HullSummary, HullTables
from app.studies.impact.hull.solve import estimate, is_heavy, remembers, solve
from app.studies.impact.hull.theory import EQUATIONS
from app.studies.impact.hull.view import view
from app.studies.impact.shared.entry.theory import SOURCES
from app.studies.impact.shared.structure import STRUCTURE_EQUATIONS, STRUCTURE_FRONT_PAGE
from app.studies.planing.shared.sources import GARME, ZARNICK
from app.studies.sources import MEYERHOFF

STUDY = Study(
    name="impact/hull",
    title="Whole hull",
    blurb="Slamming along a boat or a ship: force, pitch moment, bottom pressures and the required plating.",
    method=(
        "The hull is cut into a hundred or more strips. Each is a section in plane flow, with its own "
        "immersion and speed from the heave, the trim and the pitch rate, and their forces are added up. "
        "Meyerhoff's correction allows for the flow round the ends, as on an elliptic plate of the same "
        "wetted length and breadth. The water is calm and the hull rigid. Under way, each slice of water "
        "sees the passing hull as a section that enters it. Wave-making and trapped air are left out."
    ),
    order=7,
    request=HullRequest,
    summary=HullSummary,
    tables=HullTables,
    solve=solve,
    view=view,
    heavy=is_heavy,
    remembers=remembers,
    presets=PRESETS,
    opening="Planing craft",
    onward=onward,
    equations=[*EQUATIONS, *STRUCTURE_EQUATIONS],
    sources=[MEYERHOFF, ZARNICK, GARME, *SOURCES],
    heat_maps=True,
    row_steps=dict.fromkeys(("scantlings", "scantling_stations"), panel_of_row),
    assumptions=lambda _request, run: run.structure.assumptions if run.structure else (),
    estimate=estimate,
    front_page=STRUCTURE_FRONT_PAGE,
    rests_on=("impact/section", "impact/plating"),
)
