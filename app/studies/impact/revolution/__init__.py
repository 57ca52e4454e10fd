"""`impact/revolution`: cones, spheres and any other body of revolution."""

from app.core.study import Study
from app.studies.impact.revolution.presets import PRESETS
from app.studies.impact.revolution.theory import EQUATIONS
from app.studies.impact.shared.entry.request import RevolutionRequest, is_heavy
from app.studies.impact.shared.entry.result import RevolutionSummary, RevolutionTables
from app.studies.impact.shared.entry.solve import solve
from app.studies.impact.shared.entry.theory import SOURCES
from app.studies.impact.shared.entry.view import view

STUDY = Study(
    name="impact/revolution",
    title="Cones and spheres",
    blurb="The force and the pressure on a cone, a sphere or any round body that falls into water.",
    method=(
        "The wetted bottom acts on the water like a disc that widens as the water piles up against it. The "
        "body is rigid and enters along its axis; the water is ideal, incompressible and weightless, and "
        "there is no air. The rim is called the chine. Loads are on the whole body."
    ),
    order=5,
    request=RevolutionRequest,
    summary=RevolutionSummary,
    tables=RevolutionTables,
    solve=solve,
    view=view,
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[
        *SOURCES,
        "Boom, Truscott, Fish and Habtour (2024). arXiv:2403.13262.",
        "Shiffman and Spencer (1945), as digitised by the Harris Lab.",
    ],
    heavy=is_heavy,
)
