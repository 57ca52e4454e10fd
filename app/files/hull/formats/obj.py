"""Wavefront OBJ: its vertices and its polygons."""

import re
from array import array

import numpy as np

from app.files.grid import quote
from app.files.hull.panels import polygon_mesh
from app.files.hull.source import (
    MAX_TRIANGLES,
    Source,
    Upload,
    check_count,
)
from solvers.common import Refusal

_OBJ_LINE = re.compile(r"^[ \t]*([vf])[ \t]([^\n#]*)", re.MULTILINE)


def recognises(file: Upload) -> bool:
    return bool(re.search(r"^[ \t]{0,80}v[ \t]+[-+.\d]", file.text, re.MULTILINE))


def read(file: Upload) -> Source:
    vertices, corners = array("d"), array("q")
    for line in _OBJ_LINE.finditer(file.text.replace("\\\n", " ")):
        words = line[2].split(maxsplit=10_000)
        try:
            if line[1] == "v":
                x, y, z = (float(word.replace(",", ".").replace("−", "-")) for word in words[:3])
                vertices.extend((x, y, z))
                check_count(len(vertices) // 3, 3 * MAX_TRIANGLES, "vertices or more")
                continue
            face = [int(word.partition("/")[0]) for word in words]
            face = [index - 1 if index >= 0 else index + len(vertices) // 3 for index in face]
            for second in range(1, len(face) - 1):
                corners.extend((face[0], face[second], face[second + 1]))
        except (ValueError, OverflowError):
            raise Refusal("", f"The OBJ line {quote(line[0])} cannot be read. Export it again.") from None
        check_count(len(corners) // 3, MAX_TRIANGLES, "triangles or more")
    if not corners:
        raise Refusal("", "The OBJ file has no faces. Export the hull as a polygon mesh, not as NURBS.")
    return polygon_mesh("OBJ", np.asarray(vertices).reshape(-1, 3), [np.asarray(corners).reshape(-1, 3)])
