"""Nemoh's meshes: the solver's, with numbered nodes, and the coarse one that its mesher starts from."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

import numpy as np

from app.files.hull.numbers import NUMBER, rows_of, with_points
from app.files.hull.panels import MAX_PANELS, corners_by_number, panel_mesh
from app.files.hull.source import Source, Upload, check_count, left_out
from solvers.common import Array, Refusal

_XYZ = rf"{NUMBER}(?:[ \t,]+{NUMBER}){{2}}"
_COMMENTS = r"(?:[ \t]*+(?:[#!][^\n]*+)?\n)*+"
_SOLVERS = re.compile(
    rf"{_COMMENTS}[ \t]*2[ \t,]+[01](?![\d.,])[^\n]*\n\s*1[ \t,]+{_XYZ}[ \t,]*(?:[^-+.\d\s,].*)?\n"
)
_MESHERS = re.compile(rf"\s*+(\d{{1,9}})[ \t]*\n\s*(\d{{1,9}})[ \t]*\n\s*{_XYZ}[ \t]*\n")


def is_for_solver(file: Upload) -> bool:
    return bool(_SOLVERS.match(with_points(file.head)))


def read_for_solver(file: Upload) -> Source:
    """2 and the symmetry flag; the nodes; a row of zeros; four nodes for each panel; a row of zeros."""
    # The row that is added is left over only if the file has its own closing row.
    rows = rows_of(with_points(file.text) + "\n0")
    symmetric = next(rows)[1:2] == [1]
    nodes = _table(takewhile(lambda row: row[0] != 0, rows), 4, "nodes", 4 * MAX_PANELS)
    faces = _table(takewhile(lambda row: row[0] != 0, rows), 4, "panels", MAX_PANELS)
    if not (rest := list(islice(rows, 2))):
        raise Refusal(
            "", "The Nemoh mesh does not end with a row of zeros: it is cut short. Export it again."
        )
    source = panel_mesh("Nemoh mesh", corners_by_number(nodes, faces, "Nemoh"), [1] * symmetric)
    if len(rest) > 1:
        return replace(source, doubts=[left_out("Left out the numbers after the mesh's last row of zeros.")])
    return source


def is_for_mesher(file: Upload) -> bool:
    """Told from counted sections, which may begin alike, by the panel that follows the nodes."""
    head = _MESHERS.match(file.head)
    if not head:
        return False
    after = re.compile(rf"(?:\s*+[^\n]++){{{int(head[1]) + 2}}}+\s*+\d+(?:[ \t]+\d+){{3}}\s")
    return bool(after.match(file.text + "\n"))


def read_for_mesher(file: Upload) -> Source:
    """The counts of nodes and of panels; the nodes; four nodes for each panel. It holds one side."""
    rows = rows_of(file.text)
    node_count, panel_count = int(next(rows)[0]), int(next(rows)[0])
    nodes = _table(islice(rows, node_count), 3, "nodes", 4 * MAX_PANELS)
    faces = _table(rows, 4, "panels", MAX_PANELS)
    if len(faces) != panel_count:
        raise Refusal(
            "", f"The Nemoh mesh promises {panel_count:,} panels and holds {len(faces):,}: it is cut short."
        )
    numbered = np.column_stack([np.arange(len(nodes)) + 1, nodes])
    return panel_mesh("Nemoh mesh", corners_by_number(numbered, faces, "Nemoh"), [])


def _table(rows: Iterator[list[float]], width: int, what: str, limit: int) -> Array:
    numbers = array("d")
    for count, row in enumerate(rows, 1):
        check_count(count, limit, f"{what} or more")
        if len(row) < width:
            raise Refusal(
                "", f"Row {count} of the Nemoh mesh's {what} has fewer than {width} numbers: it is cut short."
            )
        numbers.extend(row[:width])
    return np.asarray(numbers).reshape(-1, width)
