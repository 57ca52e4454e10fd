"""Solving `friction/sensitivity`."""

import numpy as np

from app.core.results import Solution
from app.studies.friction.sensitivity.request import EXAMPLE_ERRORS, SensitivityRequest
from app.studies.friction.sensitivity.result import (
    CauseTable,
    LineTable,
    SensitivitySummary,
    SensitivityTables,
)
from app.studies.friction.sensitivity.view import CAUSES, SPAN, Analysis
from solvers.common import Notice, Refusal
from solvers.friction.lines import departure
from solvers.friction.sensitivity import Constants, Disturbance, sensitivity


def solve(request: SensitivityRequest) -> Solution[Analysis]:
    true = Constants(request.kappa, request.intercept, request.strength)
    errors = {name: percent / 100 for name, percent in request.errors}
    disturbance = Disturbance(**dict(request.changes), **errors)
    reynolds = np.array([request.reynolds])
    try:
        along = sensitivity(true, disturbance, SPAN)
    except Refusal as refusal:
        message = (
            f"With these changes and errors no turbulent profile fits the layer at R = {SPAN[0]:.3g}, where "
            "the line begins. Make them smaller, or lower κ, C or α."
        )
        raise Refusal("changes", message) from refusal
    here = sensitivity(true, disturbance, reynolds)
    per_cent = sensitivity(true, Disturbance(*(value / 100 for value in (*true, 1, 1, 1, 1))), reynolds)
    warnings = list(here.warnings)
    if dict(request.errors) == dict(EXAMPLE_ERRORS) and any(dict(request.changes).values()):
        alone = sensitivity(true, Disturbance(**dict(request.changes)), reynolds).shift[0]
        message = (
            "The shift includes the four errors of 1 % that the study starts with. The changes of the "
            f"constants alone give {100 * alone:+.2f} %: for that, set the errors to zero."
        )
        warnings.append(Notice("example_errors", message))
    return Solution(
        summary=SensitivitySummary(
            shift=100 * here.shift[0],
            root_sum_square=100 * here.root_sum_square[0],
            total_coefficient=here.base[0],
            apparent_coefficient=here.disturbed[0],
            departure=100 * departure(reynolds, here.base)[0],
            apparent_departure=100 * departure(reynolds, here.disturbed)[0],
            **{f"apparent_{name}": value for name, value in here.apparent._asdict().items()},
        ),
        tables=SensitivityTables(
            line=LineTable(
                reynolds=SPAN,
                total_coefficient=along.base,
                apparent_coefficient=along.disturbed,
                departure=100 * departure(SPAN, along.base),
                apparent_departure=100 * departure(SPAN, along.disturbed),
                shift=100 * along.shift,
            ),
            causes=CauseTable(
                cause=list(CAUSES.values()),
                shift=np.array([100 * here.shifts[name][0] for name in CAUSES]),
                sensitivity=np.array([100 * per_cent.shifts[name][0] for name in CAUSES]),
            ),
        ),
        detail=Analysis(request.reynolds, true, disturbance, here, along),
        warnings=warnings,
    )
