"""The panel method as a method of `passing/forces`."""

from dataclasses import replace
from functools import partial

import numpy as np

from app.core.progress import report_progress
from app.studies.passing.shared.methods.outcome import Method, Outcome
from app.studies.passing.shared.methods.panel.figures import panel_figures
from app.studies.passing.shared.methods.panel.result import added_mass_table, error_table
from app.studies.passing.shared.methods.plane import wave_notices
from app.studies.passing.shared.request import Case, ForcesRequest
from app.studies.passing.shared.view import Solved, forces_view
from solvers.common import Array, Notice, Refusal, Remark
from solvers.passing.encounter import Passage
from solvers.passing.free_surface import LEFT_OUT_WARNED, likely_gain
from solvers.passing.panel.passage import panel_passage, plan_passage
from solvers.passing.panel.resolution import RESOLUTIONS


def _panels(request: ForcesRequest) -> int:
    return request.panels or RESOLUTIONS[request.resolution]


def check_panels(case: Case, panels: int) -> None:
    """Refuse what the panel method cannot solve, and say so if it is for a draught that was only assumed."""
    try:
        plan_passage(case.own.hull, case.other.hull, case.encounter, panels)
    except Refusal as refusal:
        name, deeper = max(("own", case.own), ("other", case.other), key=lambda each: each[1].hull.deepest)
        assumed = deeper.section_notices(name) if refusal.field == "depth" else []
        message = " ".join([refusal.message, *(notice.message for notice in assumed)])
        raise Refusal(refusal.field, message) from None


def _solve(case: Case, request: ForcesRequest) -> Outcome:
    # An overlay's curves so far would be taken for the main method's.
    is_main = request.method == "panel" or "panel" not in request.overlays

    def progress(share: float, text: str, curves: Passage | None) -> None:
        shown = is_main and curves is not None and Solved(case, "panel", Outcome(curves))
        report_progress(share, text, partial(forces_view, shown) if shown else None)

    panels = _panels(request)
    check_panels(case, panels)
    passage = panel_passage(case.own.hull, case.other.hull, case.encounter, case.staggers, panels, progress)
    notices = [*wave_notices(case), *case.own.section_notices("own"), *case.other.section_notices("other")]
    notices += _other_ship_notices(case)
    if request.panels and request.resolution != "normal":
        message = f"resolution is {request.resolution}, but the {panels} panels asked for take its place."
        notices.append(Notice("input_not_used", message))

    def resample(staggers: Array) -> Array:
        return passage.loads_at(staggers)[:6]

    return Outcome(
        replace(passage, notices=(*passage.notices, *notices)),
        resample,
        own_columns={"heave": passage.heave, "pitch": passage.pitch},
        summary={
            "peak_heave": float(np.abs(passage.heave).max()),
            "peak_pitch": float(np.abs(passage.pitch).max()),
            "mesh_error": 100 * float(passage.errors[:3].max()),
        },
        tables={"added_masses": added_mass_table(passage), "mesh_errors": error_table(passage)},
        figures=partial(panel_figures, case, passage),
        under_rigid_lid=passage.under_rigid_lid if case.encounter.free_surface else None,
    )


def _other_ship_notices(case: Case) -> list[Notice]:
    if not case.encounter.free_surface or likely_gain(case.encounter) <= LEFT_OUT_WARNED:
        return []
    message = (
        "The free surface is in the loads on own ship. Those on the passing ship, and the added masses, are "
        f"still a rigid lid's: long waves may add up to {100 * likely_gain(case.encounter):.0f} % to them."
    )
    return [Remark("other_ship_rigid", message)]


def _heavy(case: Case, request: ForcesRequest) -> bool:
    """Always, unless the case is refused: that answer need not wait for a worker."""
    check_panels(case, _panels(request))
    return True


PANEL = Method(_solve, _heavy)
