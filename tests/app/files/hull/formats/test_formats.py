import re

import numpy as np
import pytest

from app.files.hull.formats import parse
from solvers.common import Refusal
from tests import hull_files as files
from tests.app.files.hull.helpers import assert_is_the_test_hull, assumed, example, read, warned
from tests.hull_files import DRAUGHT, VOLUME

GRID = files.grid(21, 13)
PANELS = files.quads(GRID - [50, 0, DRAUGHT])
TRIANGLES = files.triangles(GRID - [50, 0, DRAUGHT])
LID = np.array([[(-9, 0, 0), (9, 0, 0), (9, 50, 0), (-9, 50, 0)]], dtype=float)
GDF, PDSTRIP = files.gdf(PANELS), files.pdstrip(GRID)


def with_remarks(data, remark, skipped):
    lines = data.splitlines()
    return b"\n".join(lines[:skipped] + [line + remark for line in lines[skipped:]])


def with_commas(data):
    return re.sub(rb"(?<=\d)\.(?=\d)", b",", data)


def coloured_ply():
    """Big-endian, with a colour for each face, edges after the faces, and the other name for the corners."""
    faces = np.zeros(len(TRIANGLES), [("count", "u1"), ("corners", ">i4", 3), ("red", "u1")])
    faces["count"], faces["corners"], faces["red"] = 3, np.arange(faces.size * 3).reshape(-1, 3), 200
    head = (
        f"ply\nformat binary_big_endian 1.0\ncomment Größe\nelement vertex {3 * len(faces)}\n"
        f"property float x\nproperty float y\nproperty float z\nelement face {len(faces)}\n"
        "property list uchar int vertex_index\nproperty uchar red\nelement edge 0\nend_header\n"
    )
    return head.encode("cp1252") + TRIANGLES.astype(">f4").tobytes() + faces.tobytes()


MESHES = {
    "Nemoh": files.nemoh(PANELS),
    "Nemoh with decimal commas": with_commas(files.nemoh(PANELS)),
    "Nemoh for its mesher": files.nemoh_for_mesher(PANELS),
    "Hydrostar": files.hydrostar(PANELS),
    "Hydrostar with numbered panels": files.hydrostar(PANELS, "SYMMETRY 1", numbered=True),
    "Hydrostar of triangles": files.hydrostar(TRIANGLES).lower(),
    "Hydrostar with a free surface": files.hydrostar(np.vstack([PANELS, LID]), f"NUMPANEL 1 1 {len(PANELS)}"),
    "GDF titled like PDSTRIP": GDF.replace(b"A hull", b"1500 t DWT coaster"),
    "GDF titled with a draught": GDF.replace(b"A hull", b"1500 t 6.0 m draught"),
    "GDF with remarks": with_remarks(GDF, b"  corner 1 of a panel, dry", 4),
    "GDF with counters": with_remarks(GDF, b" 17", 4),
    "GDF with decimal commas": with_commas(GDF),
    "GDF in fixed columns": re.sub(rb" (?=-\d+\.)", b"", GDF),
    "STL named for a vertex": files.ascii_stl(TRIANGLES).replace(b" hull", b" my vertex 1 of endloop"),
    "PLY": files.by_meshio(PANELS, "ply", binary=False).replace(b"\n", b"\r\n"),
    "PLY in UTF-16": files.by_meshio(PANELS, "ply", binary=False).decode().encode("utf-16"),
    "binary PLY": files.by_meshio(TRIANGLES, "ply"),
    "coloured PLY": coloured_ply(),
    **{
        f"Gmsh {version}{' binary' * binary}": files.by_meshio(
            PANELS, "gmsh", fmt_version=version, binary=binary
        )
        for version in ("2.2", "4.1")
        for binary in (False, True)
    },
}


def areas_and_box(triangles):
    """Of one side, as seen from ahead and from below."""
    side = triangles[triangles[..., 1].min(axis=1) >= 0]
    areas = np.abs(np.cross(side[:, 1] - side[:, 0], side[:, 2] - side[:, 0])).sum(axis=0)
    return [*areas[[0, 2]], *side.min(axis=(0, 1)), *side.max(axis=(0, 1))]


@pytest.mark.parametrize("name", MESHES)
def test_mesh_holds_the_surface_that_was_written(name):
    source = parse(MESHES[name])
    assert areas_and_box(source.points) == pytest.approx(areas_and_box(TRIANGLES), rel=1e-3, abs=1e-6)
    assert not source.doubts


def in_segments(data):
    """The first station's upper part first, and downward."""
    name, *rest = data.splitlines(keepends=True)
    return b"".join(
        [name, b"2 segments.\nSEGMENT 1\n", *rest[12:5:-1], b"SEGMENT 2\n", *rest[:7], *rest[13:]]
    )


SECTIONS = {
    "GHS": files.ghs(GRID),
    "GHS with a tank first": files.ghs(GRID, tanks=[("TANK", GRID * 0.3, 1, 0.98)]),
    "GHS with codes after its points": re.sub(rb"(?m)^([\d.]+,[\d.]+\.\d+)$", rb"\1,0,0,DK", files.ghs(GRID)),
    **{
        f"counted {layout}": files.counted(GRID, layout) for layout in ("pairs", "flagged", "runs", "triples")
    },
    "counted with heights first": files.counted(GRID[..., [0, 2, 1]]),
    "FreeShip": files.freeship(GRID),
    "FreeShip in German": with_commas(files.freeship(GRID, "Spant")),
    "FreeShip in segments": in_segments(files.freeship(GRID)),
    "PDSTRIP with remarks": with_remarks(PDSTRIP, b"  section, dry end", 0),
    "PDSTRIP with counters": with_remarks(PDSTRIP, b" 17", 1),
    "PDSTRIP with repeats": PDSTRIP.replace(b"\n" + b"0 " * 12 + b"0\n", b"\n13*0.\n"),
}


@pytest.mark.parametrize("name", SECTIONS)
def test_sections_have_the_analytic_volume(name):
    file = read(SECTIONS[name], draught=DRAUGHT)
    assert_is_the_test_hull(file.hull, tolerance=0.005)
    assert not file.doubts


def box(x, y, z):
    outline = [(y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1])]
    return np.array([[(at, *point) for point in outline] for at in x], dtype=float)


def test_ghs_components_are_merged_and_a_deduction_is_warned_of():
    skeg, tunnel = box((0, 20), (0, 1), (-2, 0)), box((80, 81), (0, 5), (2, 3))
    barge = box((0, 50, 100), (0, 8), (0, 9))
    file = read(files.ghs(barge, [("SKEG", skeg, 0, 1), ("TUNNEL", tunnel, 0, -1)]), draught=6)
    assert file.hull.volume == pytest.approx(100 * 16 * 6 + 20 * 2 * 2, rel=1e-3)
    assert "TUNNEL" in warned(file)["filled_in"]


def test_hydrostar_quarter_is_mirrored_both_ways_and_floats_at_its_free_surface():
    file = read(files.hydrostar(files.quads(GRID[10:] - [50, 0, 0]), "SYMMETRY_BODY 1 2\nZFSURFACE 6"))
    assert file.hull.volume == pytest.approx(VOLUME * 0.8, rel=0.006)
    assert not file.warnings


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (GDF.replace(b"\n240\n", b"\n230\n"), "after the 230 panels"),
        (files.counted(GRID).replace(b"\n21\n", b"\n20\n"), "after the 20 sections"),
        (files.hydrostar(PANELS, "NBBODY 2"), "several bodies"),
        (files.freeship(GRID[:-2]) + b"Waterline 6.000\n90 2.88 6\n100 0 6\n", "10 beyond its last station"),
    ],
    ids=["GDF", "counted", "Hydrostar", "FreeShip"],
)
def test_what_is_left_out_is_warned_of(data, words):
    assert words in " ".join(doubt.message for doubt in parse(data).doubts)


def test_pdstrip_header_below_the_top_of_the_sections_is_named_as_the_other_waterline():
    file = read(PDSTRIP.replace(b"T 6.0", b"T 4.0"))
    assert file.hull.draught == pytest.approx(6)
    assert "draught = 4" in warned(file)["draught"]


def test_gdf_with_topsides_floats_at_its_origin_and_names_its_top():
    file = read(files.gdf(files.quads(files.grid(11, 6, topsides=True) - [50, 0, DRAUGHT])))
    assert file.hull.draught == pytest.approx(6)
    assert "draught = 9" in warned(file)["draught"]


@pytest.mark.parametrize(
    ("title", "factor", "options", "unit"),
    [
        (b"A hull", 1000, {}, "mm"),
        (b"A hull", 3.1, {"draught": 6 * 3.1 * 0.3048}, "ft"),
        (b"Rhino->WAMIT file export (mesh)", 3.1, {}, "m"),
    ],
)
def test_gravity_in_a_gdf_header_does_not_settle_its_unit(title, factor, options, unit):
    file = read(
        files.gdf(files.quads(files.grid(5, 4) - [50, 0, DRAUGHT]) * factor).replace(b"A hull", title),
        **options,
    )
    assert assumed(file)["unit"] == unit
    assert "The other reading" in warned(file)["unit"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"JOB AQWA  LINE\nTITLE\nOPTIONS REST END\n    01    COOR\n", "AQWA.*GDF"),
        (
            b" ---Hull Mesh File---\n # Number of Panels, Nodes, X-Symmetry and Y-Symmetry\n 2 8 0 0\n",
            "HAMS.*GDF",
        ),
        (b"#VRML V2.0 utf8\nShape {}\n", "VRML.*STL"),
        (b"# vtk DataFile Version 3.0\n", "VTK.*STL"),
        (b"BEGIN BULK\nGRID,1,,0.,0.,0.\n", "Nastran.*STL"),
        (example("gmsh.msh").replace(b"2.2 0", b"4 0"), "version 4.1 or 2.2"),
        (b"ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nend_header\n0\n", "no faces"),
        (b"ply\nformat ascii 1.0\n", "cut short"),
        (example("nemoh.dat").replace(b"27 28\n", b"27 99\n"), "names node 99"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_by_name(data, words):
    with pytest.raises(Refusal, match=words):
        read(data)
