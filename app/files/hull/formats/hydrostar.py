"""Hydrostar's HST mesh: keywords, then blocks of COORDINATES and of PANELs."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from app.files.hull.numbers import rows_of, with_points
from app.files.hull.panels import MAX_PANELS, corners_by_number, panel_mesh
from app.files.hull.source import Source, Upload, check_coordinates, check_count, left_out
from solvers.common import Array, Refusal

_BLOCK = re.compile(r"^[ \t]*+(END_?)?(COORDINATES?|PANELS?)\b([^\n]*)", re.MULTILINE)
_MIRRORS = {0: [], 1: [1], 2: [1, 0]}


def recognises(file: Upload) -> bool:
    return bool(
        re.search(r"^[ \t]*+COORDINATES?(?:[ \t]+TYPE[ \t]*\d)?[ \t]*(?:[#!].*)?$", file.head, re.M | re.I)
    )


def read(file: Upload) -> Source:
    text = with_points(file.text).upper()
    nodes, panels = array("d"), array("d")
    for kind, option, block in _blocks(text):
        for row in rows_of(block):
            if kind == "COORDINATE":
                nodes.extend(_node(row, len(nodes) // 4 + 1))
            else:
                panels.extend(_panel(row, len(panels) // 5 + 1, numbered="1" in option))
            check_count(len(nodes) // 4, 4 * MAX_PANELS, "nodes or more")
            check_count(len(panels) // 5, MAX_PANELS, "panels or more")
    every = np.asarray(panels).reshape(-1, 5)
    faces = _of_first_body(every, _keyword(text, "NUMPANEL"))[:, 1:]

    # SYMMETRY takes the body's number and the kind, or the kind alone.
    kinds = [row[:2][-1] for row in _keyword(text, "SYMMETRY(?:_BODY)?") if len(row) == 1 or row[0] == 1]
    if kinds and kinds[0] not in _MIRRORS:
        raise Refusal("", f"The Hydrostar file's SYMMETRY is {kinds[0]:g}, where 0, 1 or 2 is meant.")
    surface = next((row[0] for row in _keyword(text, "ZFSURFACE")), 0.0)
    check_coordinates(np.array(surface), "Hydrostar")
    quads = corners_by_number(np.asarray(nodes).reshape(-1, 4), faces, "Hydrostar")
    source = panel_mesh("Hydrostar mesh", quads, _MIRRORS[int(kinds[0]) if kinds else 0], surface)
    if others := len(every) - len(faces):
        source.notes.append(f"Left out {others:,} panels that NUMPANEL does not count to the hull of body 1.")
    if any(row[0] > 1 for row in _keyword(text, "NBBODY")):
        taken = "Only the first was read." if others else "They were read as one hull."
        return replace(source, doubts=[left_out(f"The file holds several bodies. {taken}")])
    return source


def _blocks(text: str) -> Iterator[tuple[str, str, str]]:
    """Each block's kind, the rest of its first line, and its rows."""
    marks = _BLOCK.finditer(text)
    for count, start in enumerate(marks):
        check_count(count, 10_000, "blocks or more")
        if start[1]:
            continue
        end = next(marks, None)
        if not end or not end[1]:
            raise Refusal("", f"The Hydrostar file's {start[2]} has no END{start[2]}: it is cut short.")
        yield start[2].removesuffix("S"), start[3].partition("#")[0], text[start.end() : end.start()]


def _keyword(text: str, name: str) -> list[list[float]]:
    return list(rows_of("\n".join(re.findall(rf"^[ \t]*+{name}[ \t]([^\n]*)", text, re.MULTILINE)[:1000])))


def _node(row: list[float], place: int) -> list[float]:
    if len(row) < 3:
        raise Refusal("", f"Node {place} of the Hydrostar file lacks a coordinate. Export it again.")
    return [place, *row] if len(row) == 3 else row[:4]


def _panel(row: list[float], place: int, numbered: bool) -> list[float]:
    """Its number and four corners. A triangle repeats its last."""
    number, *corners = row[:5] if numbered or len(row) > 4 else [place, *row]
    if len(corners) < 3:
        raise Refusal(
            "", f"Panel {place} of the Hydrostar file has fewer than three corners. Export it again."
        )
    return [number, *corners[:3], corners[-1]]


def _of_first_body(panels: Array, ranges: list[list[float]]) -> Array:
    """The other panels are those of tanks, lids, the free surface and further bodies."""
    spans = [row[1:3] for row in ranges if len(row) > 2 and row[0] == 1]
    if not spans:
        return panels
    first, last = spans[0]
    for numbers in panels[:, 0], np.arange(len(panels)) + 1:
        chosen = panels[(numbers >= first) & (numbers <= last)]
        if len(chosen) == last - first + 1:
            return np.asarray(chosen)
    raise Refusal(
        "",
        f"NUMPANEL promises panels {first:g} to {last:g}, of {len(panels):,} in the file: it is cut short.",
    )
