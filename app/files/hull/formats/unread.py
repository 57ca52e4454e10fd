"""Formats that are known but not read, each refused by name."""

import re

from app.files.hull.source import (
    Upload,
)
from solvers.common import Refusal

_OTHER_FORMATS = {
    "IGES": re.compile(rb".{72}S[ 0]{6}1\r?\n"),
    "STEP": re.compile(rb"\s*ISO-10303"),
    "Rhino 3DM": re.compile(rb"3D Geometry File Format"),
    "PLY": re.compile(rb"ply\r?\n"),
    "DXF": re.compile(rb"\s*0\s+SECTION\s"),
    "glTF": re.compile(rb"glTF"),
    "FreeShip or DELFTship": re.compile(rb".{0,8}(?:FREE!ship|DELFTship)", re.DOTALL),
}


def refuse_if_known(file: Upload) -> None:
    for name, start in _OTHER_FORMATS.items():
        if start.match(file.data[:200]):
            raise Refusal("", f"{name} files cannot be read. Export the hull as STL or OBJ, or as offsets.")
