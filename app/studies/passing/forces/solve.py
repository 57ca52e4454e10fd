"""Solving `passing/forces`."""

from app.core.results import Solution
from app.studies.passing.shared.methods.choice import METHODS, chosen_method, unused_input_notices
from app.studies.passing.shared.request import METHOD_LABELS, STILL, Case, ForcesRequest, MethodName, case_of
from app.studies.passing.shared.result import results
from app.studies.passing.shared.view import Solved
from solvers.common import Notice, Refusal
from solvers.passing.encounter import Passage


def solve(request: ForcesRequest) -> Solution[Solved]:
    case, used = case_of(request, request.depth, request.staggers), _methods(request)
    outcome = METHODS[used[0]].solve(case, request)
    notices = [*outcome.passage.notices, *unused_input_notices(request, used), *_motion_notices(case)]
    overlays: dict[MethodName, Passage] = {}
    for name in used[1:]:
        try:
            overlays[name] = METHODS[name].solve(case, request).passage
        except Refusal as refusal:
            notices.append(
                Notice("overlay_left_out", f"{METHOD_LABELS[name]} is left out. {refusal.message}")
            )
        else:
            notices += [
                Notice(notice.code, f"{METHOD_LABELS[name]} overlay: {notice.message}")
                for notice in overlays[name].notices
                if notice not in notices
            ]
    summary, tables = results(case, outcome, overlays)
    return Solution(
        summary, tables, Solved(case, used[0], outcome, overlays), notices, resolved={"method": used[0]}
    )


def heavy(request: ForcesRequest) -> bool:
    try:
        case, used = case_of(request, request.depth, request.staggers), _methods(request)
    except Refusal:
        return False
    return any(_is_heavy(name, case, request) for name in used)


def _is_heavy(name: MethodName, case: Case, request: ForcesRequest) -> bool:
    try:
        return METHODS[name].heavy(case, request)
    except Refusal:
        return False


def _methods(request: ForcesRequest) -> list[MethodName]:
    """The main method, then the overlays."""
    return list(dict.fromkeys([chosen_method(request), *request.overlays]))


def _motion_notices(case: Case) -> list[Notice]:
    if case.encounter.top_speed <= STILL:
        return [Notice("at_rest", "Both ships are at rest, so every load is zero: give one of them a speed.")]
    if case.keeps_station:
        message = (
            f"Both ships make {case.encounter.own_speed:g} m/s, so the stagger never changes: each "
            "stagger is a steady state. The times are left empty, and there is no mooring table."
        )
        return [Notice("no_time_axis", message)]
    return []
