"""A study: one calculation as a user sees it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from app.core.fields import Model
from app.core.figures import View
from app.core.form import Node, describe
from app.core.results import Solution, Values

Request = TypeVar("Request", bound=Model)
Detail = TypeVar("Detail")


@dataclass(frozen=True)
class Preset:
    title: str
    note: str
    """A line on what the case teaches."""
    inputs: Mapping[str, Any]


@dataclass(frozen=True)
class Equation:
    title: str
    latex: str
    source: str
    note: str = ""


@dataclass(frozen=True)
class Onward:
    """A next step: the present case, carried into another study so that nothing is typed twice."""

    title: str
    study: str
    inputs: Mapping[str, Any]


@dataclass(frozen=True)
class Draft:
    """A cheaper request of the same study, which stands in for a dear one while a slider is dragged."""

    request: Model
    label: str
    """A sentence on what answers instead, and what follows on release."""


@dataclass(frozen=True, eq=False)
class Study(Generic[Request, Detail]):
    name: str
    """`family/name`, which is also its route and its page."""
    title: str
    blurb: str
    """One sentence on what it answers."""
    method: str
    """A short paragraph on how it is computed and what it assumes."""
    order: int
    """Its place within its family."""
    request: type[Request]
    summary: type[Values]
    tables: type[Values]
    solve: Callable[[Request], Solution[Detail]]
    view: Callable[[Request, Detail], View]
    presets: Sequence[Preset]
    """The first is the case that `{}` solves."""
    equations: Sequence[Equation]
    sources: Sequence[str]
    heavy: Callable[[Request], bool] = lambda _request: False
    """Whether a request takes so long (over about 0.1 s) that it belongs in a worker process."""
    warm_up: Callable[[], object] | None = None
    """Fills a cache on disk, such as compiled kernels. The server runs it at start, in the background."""
    opening: str | None = None
    """The title of the preset that the page opens on, if not the first."""
    onward: Callable[[Request, Detail], Sequence[Onward]] = lambda _request, _detail: ()
    """The next steps that the page offers. Like `view`, it runs only when figures are asked for."""
    editor: str | None = None
    """A module in static/js/plan/ with which the page edits the case on a plan."""
    draft: Callable[[Request], Draft | None] | None = None
    """The draft of a request; None where the request is cheap as it is."""
    remembers: Callable[[Request], Sequence[str]] | None = None
    """The keys of what a request keeps in `app.core.memory`, which the server shares with its workers."""
    heat_maps: bool = False
    """Whether its page opens with one, and so starts with the larger bundle of Plotly."""
    front_page: Sequence[str] = ()
    """The figures and tables, by key, that a report shows on its first page, where the result has them."""

    @property
    def opening_preset(self) -> Preset:
        return next(preset for preset in self.presets if self.opening in (None, preset.title))

    @property
    def form(self) -> Node:
        model: type[Model] = self.request
        return describe(model)

    @property
    def family(self) -> str:
        return self.name.partition("/")[0]


AnyStudy = Study[Any, Any]
