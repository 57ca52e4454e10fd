"""Hull files of known volume, written in each format."""

import re
import tempfile
from pathlib import Path

import meshio
import numpy as np

LENGTH, BEAM, DRAUGHT, FREEBOARD = 100.0, 16.0, 6.0, 3.0
# A parabolic bow and a prismatic stern with a transom, on parabolic sections.
VOLUME = (LENGTH / 2) * (1 + 2 / 3) * BEAM * DRAUGHT * 2 / 3


def half_breadth(x, z):
    """x from 0 at the transom, z from 0 at the keel."""
    along = 1 - np.maximum(2 * x / LENGTH - 1, 0) ** 2
    return BEAM / 2 * along * (1 - np.maximum(1 - z / DRAUGHT, 0) ** 2)


def grid(stations=41, levels=17, topsides=False):
    x = np.linspace(0, LENGTH, stations)[:, None]
    z = np.linspace(0, DRAUGHT, levels)
    z = np.r_[z, DRAUGHT + FREEBOARD] if topsides else z
    return np.stack(np.broadcast_arrays(x, half_breadth(x, z), z), axis=-1)


def quads(points):
    corners = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.stack(corners, axis=2).reshape(-1, 4, 3)


def triangles(points):
    four = quads(points)
    return np.concatenate([four[:, :3], four[:, [0, 2, 3]]])


def closed(points):
    """The half hull's triangles with its deck and transom."""
    deck, transom = points[:, -1], points[0]
    lids = [triangles(np.stack([edge, edge * [1, 0, 1]])) for edge in (deck, transom)]
    return np.concatenate([triangles(points), *lids])


def whole(half):
    return np.concatenate([half, half * [1, -1, 1]])


def prism(section, length=40.0):
    """Both sides of a hull with this (y, z) section throughout."""
    rows = [[(x, y, z) for y, z in section] for x in (0.0, length)]
    return whole(triangles(np.array(rows, dtype=float)))


def binary_stl(faces, header=b"binary"):
    facets = np.zeros(len(faces), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["corners"] = faces
    return header.ljust(80) + len(faces).to_bytes(4, "little") + facets.tobytes()


def _rows(points, lead="", separator=" "):
    return "".join(lead + separator.join(f"{value:.7g}" for value in point) + "\n" for point in points)


def ascii_stl(faces):
    facets = (
        f"facet normal 0 0 0\nouter loop\n{_rows(face, 'vertex ')}endloop\nendfacet\n" for face in faces
    )
    return f"solid hull\n{''.join(facets)}endsolid hull\n".encode()


def obj(faces):
    sides = faces.shape[1]
    corners = np.arange(faces.size // 3).reshape(-1, sides) + 1
    lines = ("f " + " ".join(f"{index}//1" for index in face) + "\n" for face in corners)
    return f"# hull\no hull\n{_rows(faces.reshape(-1, 3), 'v ')}vn 0 0 1\n{''.join(lines)}".encode()


def gdf(panels, gravity=9.80665, symmetry="0 1"):
    head = f"A hull\n1.0 {gravity}  ULEN GRAV\n{symmetry}  ISX ISY\n{len(panels)}\n"
    return (head + _rows(panels.reshape(-1, 3))).encode()


def pdstrip(points):
    sections = (f"{row[0, 0]} {len(row)} 0\n{_rows(row.T[1:])}" for row in points)
    return f"{len(points)} T {points[..., 2].max()}\n{''.join(sections)}".encode()


def xyz(points, header="x,y,z\n"):
    return (header + _rows(points.reshape(-1, points.shape[-1]), separator=",")).encode()


def matrix(points, corner="x", transposed=False):
    cells = np.block([[np.zeros((1, 1)), points[:1, :, 2]], [points[:, :1, 0], points[..., 1]]])
    return (corner + _rows(cells.T if transposed else cells, separator=",")[1:]).encode()


def _numbered(rows):
    return _rows(np.column_stack([np.arange(len(rows)) + 1, rows]))


def _nodes_and_faces(panels):
    """Each corner once, and the faces by its number from 1."""
    nodes, index = np.unique(panels.reshape(-1, 3), axis=0, return_inverse=True)
    return nodes, index.reshape(panels.shape[:2]) + 1


def nemoh(panels, symmetry=1):
    nodes, faces = _nodes_and_faces(panels)
    return f"2 {symmetry}\n{_numbered(nodes)}0 0. 0. 0.\n{_rows(faces)}0 0 0 0\n".encode()


def nemoh_for_mesher(panels):
    nodes, faces = _nodes_and_faces(panels)
    return f"{len(nodes)}\n{len(faces)}\n{_rows(nodes)}{_rows(faces)}".encode()


def hydrostar(panels, keywords="SYMMETRY_BODY 1 1", numbered=False):
    nodes, faces = _nodes_and_faces(panels)
    listed = f"PANEL TYPE {int(numbered)}\n{(_numbered if numbered else _rows)(faces)}ENDPANEL"
    return (
        f"PROJECT a\n{keywords}\nCOORDINATES\n{_numbered(nodes)}ENDCOORDINATES\n{listed}\nENDFILE\n".encode()
    )


def by_meshio(panels, kind, **options):
    """As the library writes "ply" or "gmsh"."""
    nodes, faces = _nodes_and_faces(panels)
    mesh = meshio.Mesh(nodes, [("quad" if faces.shape[1] == 4 else "triangle", (faces - 1).astype("int32"))])
    mesh.cell_data = {
        f"gmsh:{tag}": [np.ones(len(faces), int)] for tag in ("physical", "geometrical") if kind == "gmsh"
    }
    with tempfile.TemporaryDirectory() as folder:
        getattr(meshio, kind).write(path := Path(folder, "hull"), mesh, **options)
        return re.sub(rb"comment Created[^\n]*\n", b"", path.read_bytes())


def ghs_shape(name, points):
    """In feet, with x toward the stern."""
    rows = points[::-1] * [-1, 1, 1] / 0.3048
    sections = (f"{row[0, 0]:.4f},{len(row)}\n{_rows(row[:, 1:], separator=',')}" for row in rows)
    return f"*\n{name}\n{len(rows)}\n{''.join(sections)}0,0,0\n"


def ghs(points, further=(), tanks=()):
    """`further` components of the hull, and `tanks`, are each (name, points, side, effectiveness)."""
    hull = [("HULL", points, 0, 1), *further]
    text = "A hull\n\\A comment\nL:328\nP:M\n"
    for name, shape, side, effectiveness in [*tanks, *hull]:
        text += f"{ghs_shape(name, shape)}**\n{name}.C\n{side}\n{effectiveness}\n0,0,0\n{name}\n"
    text += "".join(f"***\n{name}\nFUEL\n4\n.87\n0,0,0\n1\n{name}.C\n0\n" for name, *_ in tanks)
    names = "".join(f"{name}.C\n" for name, *_ in hull)
    return f"{text}***\nHULL\nSEA WATER\n1\n1.025\n0,0,0\n{len(hull)}\n{names}****\n".encode()


def counted(points, layout="pairs"):
    section = {
        "pairs": lambda row: f"{row[0, 0]} {len(row)}\n{_rows(row[:, 1:])}",
        "flagged": lambda row: f"{row[0, 0]}\n{len(row)}\n{_rows(row[:, [1, 2, 0]] * [1, 1, 0])}",
        "runs": lambda row: f"{row[0, 0]} {len(row)}\n{_rows(row.T[1:])}",
        "triples": lambda row: f"{len(row)}\n{_rows(row)}",
    }[layout]
    return f"A hull of 100 m\n{len(points)}\n{''.join(map(section, points))}".encode()


def freeship(points, word="Station"):
    return "".join(f"{word} {row[0, 0]:.3f}\n{_rows(row, '        ')}" for row in points).encode()
