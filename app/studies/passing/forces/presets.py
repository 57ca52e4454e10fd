"""The cases that `passing/forces` offers to start from."""

from app.studies.passing.shared.methods.panel.presets import PANEL_PRESETS
from app.studies.passing.shared.presets import PLANE_PRESETS, SLENDER_PRESETS

PRESETS = [*PLANE_PRESETS, *PANEL_PRESETS, *SLENDER_PRESETS]
