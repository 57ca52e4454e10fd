"""Formats that are known but not read, each refused by name with what to export instead."""

import re
from typing import NamedTuple

from app.files.hull.source import Upload
from solvers.common import Refusal

_MESH = "Export the hull as STL or OBJ, or as offsets."
_PANELS = "Export the same panels as WAMIT GDF or as a Nemoh mesh, or the hull as STL."
_START = rb"\A(?:\xef\xbb\xbf)?\s*"


class _Unread(NamedTuple):
    name: str
    sign: bytes
    """A pattern that stands near the start of the file."""
    advice: str = _MESH


_UNREAD = (
    _Unread("IGES", rb"\A.{72}S[ 0]{6}1\r?\n"),
    _Unread("STEP", _START + rb"ISO-10303"),
    _Unread("Rhino 3DM", rb"\A3D Geometry File Format"),
    _Unread("DXF", _START + rb"(?:999\s[^\n]*\n[^\n]*\s+)?0\s+SECTION\s|\AAutoCAD Binary DXF"),
    _Unread("DWG", rb"\AAC10\d\d\x00"),
    _Unread("glTF", rb'\AglTF|\A\s*\{\s*"(?:asset|accessors)"'),
    _Unread("FBX", rb"\AKaydara FBX|\A; FBX"),
    _Unread("COLLADA", rb"<COLLADA\b"),
    _Unread("VRML", _START + rb"#(?:VRML|Inventor) V"),
    _Unread("X3D", rb"<X3D\b|" + _START + rb"#X3D V"),
    _Unread("VTK", _START + rb"# vtk DataFile|<VTKFile\b"),
    _Unread("OFF", _START + rb"[CN]?OFF\s+(?:#[^\n]*\s+)*\d+ +\d+"),
    _Unread("Parasolid", rb"\A\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    _Unread("MED and other HDF5", rb"\A\x89HDF\r\n"),
    _Unread("Nastran", rb"(?m)^BEGIN BULK|^GRID\*?[ ,]+\d+[ ,]"),
    _Unread("Abaqus", rb"(?mi)^\*NODE\b"),
    _Unread("Fluent mesh", _START + rb'\([012] +["\d]'),
    _Unread("Gmsh 1", _START + rb"\$NOD\s", "Export it as version 4.1 or 2.2, or as STL."),
    _Unread(
        "FreeShip or DELFTship",
        rb"(?s)\A.{0,8}(?:FREE!ship|DELFTship)(?![ -~]{12})",
        "Export the offsets as text, or the hull as STL.",
    ),
    _Unread(
        "AQWA",
        rb"(?m)^JOB +\w* +(?:LINE|LIBR|DRIF|NAUT|FER)\b|^ +0?1 *COOR\b"
        rb"|\b[QT]PPL +DIFF\b|^\*.{0,60}\b(?:AQWA|Aqwa)\b",
        _PANELS,
    ),
    _Unread("HAMS", rb"Number of Panels, Nodes|Start Definition of Node Coordinates", _PANELS),
    _Unread("Nemoh.cal", rb"(?m)^-+ Environment -+", "Send the mesh file that it names."),
)


def refuse_if_known(file: Upload) -> None:
    for name, sign, advice in _UNREAD:
        if re.search(sign, file.data[:8000]):
            raise Refusal("", f"{name} files cannot be read. {advice}")
