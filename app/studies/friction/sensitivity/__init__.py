"""`friction/sensitivity`: Wieghardt's error analysis of the friction line."""

from app.core.study import Study
from app.studies.friction.sensitivity.presets import PRESETS
from app.studies.friction.sensitivity.request import SensitivityRequest
from app.studies.friction.sensitivity.result import SensitivitySummary, SensitivityTables
from app.studies.friction.sensitivity.solve import solve
from app.studies.friction.sensitivity.theory import EQUATIONS
from app.studies.friction.sensitivity.view import view_sensitivity
from app.studies.friction.shared.plate import WIEGHARDT

STUDY = Study(
    name="friction/sensitivity",
    title="Error analysis",
    blurb="How far the friction line moves with its constants, and with an error in the "
    "measurements behind them.",
    method=(
        "With Hama's wake, three constants fix the velocity profile and so the friction line. An error of "
        "measurement leads to other constants, and the line is computed again from those, at equal Reynolds "
        "numbers. Wieghardt concludes that the line can hardly be known to better than 2 %."
    ),
    order=3,
    request=SensitivityRequest,
    summary=SensitivitySummary,
    tables=SensitivityTables,
    solve=solve,
    view=lambda _request, analysis: view_sensitivity(analysis),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[WIEGHARDT],
)
