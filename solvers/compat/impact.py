"""Adapters for released functions of section impact and plating."""

from collections.abc import Callable, Iterator

from solvers.common import Array
from solvers.impact.motion import Drop
from solvers.impact.plating.bottom import upright_bottom
from solvers.impact.plating.response import Panel
from solvers.impact.plating.search import search_girth
from solvers.impact.section.drop import Fall, WidthPanels, fall_through
from solvers.impact.section.models import EnteringBody, wetting
from solvers.impact.section.path import Now, Path
from solvers.impact.section.peaks import refine_together


def along_girth(panel: Panel, allowable: float, count: int) -> Iterator[tuple[float, float | None]]:
    for sized in search_girth(upright_bottom([panel.slam]), panel.plate, allowable, count, thorough=False):
        yield sized.start, sized.thickness


def refine(path: Path[Now], x: Array, y: Array, measure: Callable[[Now], Array], rounds: int) -> float:
    return refine_together(path, x, [(y, measure, rounds)])[0]


def integrate_drop(body: EnteringBody, drop: Drop, panels: WidthPanels) -> Fall:
    return fall_through(body, lambda reach: wetting(body, reach), drop, panels)
