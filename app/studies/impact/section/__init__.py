"""`impact/section`: slamming loads on a hull section."""

from app.core.study import Study
from app.studies.impact.section.next_steps import onward
from app.studies.impact.section.presets import PRESETS
from app.studies.impact.section.theory import EQUATIONS
from app.studies.impact.shared.entry.request import SectionRequest, is_heavy, quick_draft
from app.studies.impact.shared.entry.result import SectionSummary, SectionTables
from app.studies.impact.shared.entry.solve import solve, warm_up
from app.studies.impact.shared.entry.theory import SOURCES
from app.studies.impact.shared.entry.view import view

STUDY = Study(
    name="impact/section",
    title="Section slamming",
    blurb="The force and the pressure on a hull section as it hits the water.",
    method=(
        "In the three analytical models the wetted bottom acts on weightless water like a flat plate that "
        "widens as the water piles up against it. The nonlinear model follows the exact free surface on the "
        "exact contour, with gravity. The section is rigid and long, keeps its heel and enters vertically; "
        "the water is ideal and incompressible, and there is no air. Loads are per metre of length."
    ),
    order=1,
    request=SectionRequest,
    summary=SectionSummary,
    tables=SectionTables,
    solve=solve,
    view=view,
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[
        *SOURCES,
        "Zhao, R., Faltinsen, O. and Aarsnes, J. (1996). Water entry of arbitrary two-dimensional sections "
        "with and without flow separation. 21st Symposium on Naval Hydrodynamics.",
    ],
    heavy=is_heavy,
    warm_up=warm_up,
    onward=onward,
    draft=quick_draft,
)
