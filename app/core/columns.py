"""Inputs that are tables: sibling lists with the same `table` caption are their columns."""

from itertools import pairwise
from statistics import mode
from typing import ClassVar, Self

from pydantic import model_validator

from app.core.fields import Model
from app.core.form import hints_of
from solvers.common import Refusal


class Columns(Model):
    """The columns that are given must be equally long, and those named in `rising` must increase."""

    rising: ClassVar[tuple[str, ...]] = ()

    @model_validator(mode="after")
    def _is_rectangular(self) -> Self:
        hints = {name: hints_of(info) for name, info in type(self).model_fields.items()}
        tables: dict[str, dict[str, int]] = {}
        for name, column in self:
            if "table" in hints[name] and column is not None:
                tables.setdefault(hints[name]["table"], {})[name] = len(column)
        for lengths in tables.values():
            _check_lengths(lengths)
        for name in self.rising:
            _check_rising(name, getattr(self, name), hints[name]["unit"])
        return self


def _check_lengths(lengths: dict[str, int]) -> None:
    """The column that differs from most of the others is the one refused."""
    usual = mode(lengths.values())
    example = next(name for name, length in lengths.items() if length == usual)
    for name, length in lengths.items():
        if length != usual:
            message = f"There are {length} values for {usual} rows of {example}: give one for each row."
            raise Refusal(name, message)


def _check_rising(name: str, values: list[float], unit: str) -> None:
    for index, (before, value) in enumerate(pairwise(values), 1):
        if value - before <= 1e-9:
            message = f"{value:g} {unit} follows {before:g} {unit}: each value must exceed the one before."
            raise Refusal(f"{name}.{index}", message)
