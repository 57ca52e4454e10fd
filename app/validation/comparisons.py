"""The checks and the data sets as one list of work, in which a case that several share is solved once."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any, Literal, NamedTuple

from app.core.run import run
from app.validation.check import Check, checks
from app.validation.data_set import DataSet, data_sets


class Solve(NamedTuple):
    """A case, in a form that can be a key and be sent to a worker."""

    study: str
    inputs: str

    @classmethod
    def of(cls, study: str, inputs: Mapping[str, Any]) -> "Solve":
        return cls(study, json.dumps(dict(inputs), sort_keys=True))

    @property
    def effort(self) -> int:
        """0 for milliseconds, 1 for about a second and 2 for several. It only orders the work."""
        inputs = json.loads(self.inputs)
        if self.study == "passing/harbour" or inputs.get("model") == "nonlinear":
            return 2
        by_panels = self.study == "passing/forces" and inputs.get("method", "panel") == "panel"
        return int(by_panels or self.study in ("passing/berth", "impact/plating", "impact/hull"))


class Part(NamedTuple):
    name: tuple[int | str, int]
    """The check's index or the data set's key, and the number of the run."""
    case: Solve
    read: Callable[[dict[str, Any]], Any]


Readings = dict[tuple[int | str, int], Any]
"""What each part has read from its case's result, by the part's name."""


class Comparison(NamedTuple):
    form: Literal["check", "data_set"]
    subject: Check | DataSet
    parts: Sequence[Part]
    conclude: Callable[[list[Any]], dict[str, Any]]

    @property
    def effort(self) -> int:
        return max((part.case.effort for part in self.parts), default=0)

    def outcome(self, readings: Readings) -> dict[str, Any]:
        return self.conclude([readings[part.name] for part in self.parts])


def _of_check(index: int, check: Check) -> Comparison:
    part = Part((index, 0), Solve.of(check.study, check.inputs), check.read)
    return Comparison("check", check, [part], lambda values: {**check.outcome(values[0]), "index": index})


def _of_data_set(data_set: DataSet, samples: Path | None) -> Comparison:
    runs = data_set.load(samples)
    parts = [
        Part((data_set.key, number), Solve.of(data_set.study, each.inputs), each.read)
        for number, each in enumerate(runs)
    ]
    return Comparison("data_set", data_set, parts, partial(data_set.outcome, runs))


@cache
def comparisons(samples: Path | None) -> list[Comparison]:
    """The data sets, then the checks. `samples` is the folder of other people's files."""
    return [
        *(_of_data_set(data_set, samples) for data_set in data_sets()),
        *(_of_check(index, check) for index, check in enumerate(checks())),
    ]


def quickest_first(samples: Path | None) -> list[Comparison]:
    return sorted(comparisons(samples), key=lambda comparison: comparison.effort)


def solve_and_read(case: Solve, samples: Path | None) -> Readings:
    """Solve the case, and read from it all that any comparison needs."""
    result = run(case.study, json.loads(case.inputs))
    parts = (part for comparison in comparisons(samples) for part in comparison.parts)
    return {part.name: part.read(result) for part in parts if part.case == case}
