"""The equations that `passing/forces` shows."""

from app.studies.passing.shared.methods.panel.theory import PANEL_EQUATIONS
from app.studies.passing.shared.theory import PLANE_EQUATIONS, SLENDER_EQUATIONS

EQUATIONS = [*PLANE_EQUATIONS, *SLENDER_EQUATIONS, *PANEL_EQUATIONS]
