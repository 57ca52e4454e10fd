"""One comparison of a study's result with a value from elsewhere."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, Literal

import app.validation.checks
from app.core.jsonio import dumps, loads
from app.core.registry import modules_below, studies
from app.core.run import run

Reader = Callable[[dict[str, Any]], float]
Kind = Literal["measurement", "computation", "closed_form", "own_solver"]


def summary_value(name: str, factor: float = 1.0) -> Reader:
    return lambda result: factor * float(result["summary"][name])


def table_value(table: str, column: str, row: int = 0, factor: float = 1.0) -> Reader:
    return lambda result: factor * float(result["tables"][table][column][row])


@dataclass(frozen=True)
class Check:
    quantity: str
    """What is compared, and in which case."""
    study: str
    inputs: Mapping[str, Any]
    read: Reader
    """Takes our value from the study's result, as the API returns it."""
    expected: float
    unit: str
    source: str
    """Author and year, and whether the value is measured, exact or quoted second-hand."""
    tolerance: float
    """The largest deviation that counts as agreement, as a share of `scale`."""
    scale: float | None = None
    """What the deviation is a share of, if not of the expected value: a curve's peak, say."""
    disagreement: str = ""
    """Why the two are known to differ by more than the tolerance. The tests then hold that they do."""
    kind: Kind = field(kw_only=True)
    """What the expected value is. A fit to tests counts as a measurement."""

    def deviation(self, value: float) -> float:
        return (value - self.expected) / (self.scale or self.expected)


@cache
def checks() -> list[Check]:
    """Every check, in the order of the studies."""
    found = [check for module in modules_below(app.validation.checks) for check in module.CHECKS]
    return sorted(found, key=lambda check: list(studies()).index(check.study))


@lru_cache(maxsize=32)
def _result(study: str, inputs: bytes) -> dict[str, Any]:
    return run(study, loads(inputs))


def evaluate(index: int) -> dict[str, Any]:
    """Solve the case of the check at `index` in `checks()`, and compare."""
    check = checks()[index]
    value = float(check.read(_result(check.study, dumps(dict(check.inputs)))))
    deviation = check.deviation(value)
    told = {name: value for name, value in vars(check).items() if name != "read"}
    return {
        **told,
        "index": index,
        "inputs": dict(check.inputs),
        "value": value,
        "deviation": deviation,
        "agrees": bool(abs(deviation) <= check.tolerance),
    }
