"""Inputs that are tables."""

import pytest

from app.core.columns import Columns
from app.core.errors import InvalidInput
from app.core.fields import field
from app.core.run import validate


def column(table, default=None):
    return field(default, "Column", "m", table=table, help="A column.")


class TwoTables(Columns):
    rising = ("x",)

    name: list[str] | None = column("Points")
    x: list[float] = column("Points", [0.0, 1.0])
    y: list[float] = column("Points", [5.0, 4.0])
    depth: list[float] = column("Depths", [1.0, 2.0, 3.0])


def test_tables_may_differ_in_length_and_a_column_may_be_left_out():
    assert validate(TwoTables, {}).name is None


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"y": [1, 2, 3]}, "y: There are 3 values for 2 rows of x"),
        ({"name": ["a", "b", "c"]}, "name: There are 3 values for 2 rows of x"),
        ({"name": ["a", "b"], "x": [0, 1, 2]}, "x: There are 3 values for 2 rows of name"),
        ({"x": [1, 1]}, r"x\[1\]: 1 m follows 1 m"),
    ],
)
def test_the_column_at_fault_is_the_one_refused(inputs, message):
    with pytest.raises(InvalidInput, match=message):
        validate(TwoTables, inputs)
