"""The study `scaling/resistance`: from towing runs to the ship's resistance and effective power."""

from app.core.study import Study
from app.studies.scaling.resistance.next_steps import onward
from app.studies.scaling.resistance.presets import PRESETS
from app.studies.scaling.resistance.request import ResistanceRequest
from app.studies.scaling.resistance.result import ResistanceSummary, ResistanceTables
from app.studies.scaling.resistance.solve import solve
from app.studies.scaling.resistance.theory import EQUATIONS
from app.studies.scaling.resistance.view import draw
from app.studies.sources import WEBER

STUDY = Study(
    name="scaling/resistance",
    title="Ship resistance",
    blurb="A ship's resistance and effective power from a day's towing runs, with every step shown.",
    method="Friction is computed from a flat plate's, for the model and again for the ship. What is left of "
    "the model's resistance is mostly waves, and keeps its coefficient at equal Froude numbers. ITTC-78 "
    "raises the friction by a form factor, fitted to the slow runs, and adds allowances. The water is deep "
    "and unbounded: the runs are not corrected for the tank's walls, nor the ship for appendages.",
    order=1,
    request=ResistanceRequest,
    summary=ResistanceSummary,
    tables=ResistanceTables,
    solve=solve,
    view=lambda request, result: draw(result, request.design_speed),
    presets=PRESETS,
    onward=onward,
    equations=EQUATIONS,
    sources=[
        WEBER,
        "Prohaska, C. W. (1966). A simple method for the evaluation of the form factor and low speed wave "
        "resistance. 11th ITTC; as cited in later literature.",
        "ITTC. 1978 performance prediction method, procedure 7.5-02-03-01.4; as cited in later literature.",
    ],
)
