import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.common import Refusal
from tests import hull_files as files
from tests.app.files.hull.helpers import example, read
from tests.hull_files import DRAUGHT


def assert_sound_or_refused(data, **options):
    try:
        hull = read(data, **options).hull
    except Refusal as refusal:
        assert refusal.message  # noqa: PT017
        return
    sizes = np.array([hull.length, hull.beam, hull.volume, hull.wetted_area, hull.block_coefficient])
    assert np.all(np.isfinite(sizes) & (sizes > 0))


TINY = files.grid(4, 3)
PANELS = files.quads(TINY - [50, 0, DRAUGHT])
SEEDS = {
    "ASCII STL": files.ascii_stl(files.triangles(TINY)),
    "binary STL": files.binary_stl(files.triangles(TINY)),
    "OBJ": files.obj(PANELS),
    "GDF": files.gdf(PANELS),
    "Nemoh": files.nemoh(PANELS),
    "Nemoh for its mesher": files.nemoh_for_mesher(PANELS),
    "Hydrostar": files.hydrostar(PANELS, "SYMMETRY 1 1\nNUMPANEL 1 1 6\nZFSURFACE 0"),
    "PLY": files.by_meshio(PANELS, "ply", binary=False),
    "binary PLY": files.by_meshio(PANELS, "ply"),
    **{
        f"Gmsh {version}{' binary' * binary}": files.by_meshio(
            PANELS, "gmsh", fmt_version=version, binary=binary
        )
        for version in ("2.2", "4.1")
        for binary in (False, True)
    },
    "PDSTRIP": files.pdstrip(TINY),
    "GHS": files.ghs(TINY),
    "GHS of two components": files.ghs(TINY, [("SKEG", TINY * 0.1, 1, 1)]),
    **{f"counted {layout}": files.counted(TINY, layout) for layout in ("flagged", "runs", "triples")},
    "FreeShip": files.freeship(TINY),
    "list": files.xyz(TINY),
    "matrix": files.matrix(TINY),
    **{
        name: example(f"{name}.csv")
        for name in ("chine_table", "feet_inches_eighths", "stations_ap_fp", "with_buttocks")
    },
    "boatbuilder's table": (
        b"Station,AP,1,1 1/2,FP\nx,0,4-0-0,6-0-0,8-0-0\nHeights\nkeel,0-1-0,0,0,0-6-0\n"
        b'sheer,1-6-0,1-6-0,1-7-0,1-9-4\nHalf-breadths\nWL 9",1-0-0,1-2-0,0-9-0,\nsheer,1-3-0,1-6-0,1-1-0,0\n'
    ),
}
PATCHES = st.binary(max_size=4) | st.sampled_from(
    [b"nan", b"-", b"e99", b"e-99", b"0", b"\n", b",", b" ", b"9999", b"999999999"]
)
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "draught": st.floats(1e-3, 10),
        "up": st.sampled_from(["x", "y", "-z"]),
        "unit": st.sampled_from(["mm", "ft"]),
        "centreline": st.floats(-10, 10),
    },
)


@pytest.mark.parametrize("name", SEEDS)
@settings(max_examples=4)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 6), PATCHES), min_size=1, max_size=4))
def test_damaged_file_is_read_or_refused(name, edits):
    data = SEEDS[name]
    for place, removed, patch in edits:
        at = int(place * len(data))
        data = data[:at] + patch + data[at + removed :]
    assert_sound_or_refused(data)


COORDINATES = st.integers(-3, 3) | st.floats(-100, 100, width=32)


@settings(max_examples=20)
@given(st.lists(st.tuples(*[COORDINATES] * 9), min_size=1, max_size=8), st.booleans(), OPTIONS)
def test_any_points_are_read_or_refused(rows, as_mesh, options):
    points = np.array(rows, dtype=float).reshape(-1, 3, 3)
    if not as_mesh:
        points[..., 0] = points[:, :1, 0]
    assert_sound_or_refused(files.binary_stl(points) if as_mesh else files.xyz(points), **options)


@pytest.mark.parametrize(
    "name",
    [
        "Nemoh",
        "Nemoh for its mesher",
        "Hydrostar",
        "PLY",
        "binary PLY",
        "Gmsh 2.2",
        "Gmsh 4.1 binary",
        "GHS",
        "counted runs",
    ],
)
@pytest.mark.parametrize("share", [0.5, 0.7, 0.93])
def test_file_that_counts_its_parts_is_refused_when_cut_short(name, share):
    with pytest.raises(Refusal):
        read(SEEDS[name][: int(share * len(SEEDS[name]))])


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("PLY", b"face 6", b"face 900000000"),
        ("binary PLY", b"vertex 12", b"vertex 900000000"),
        ("Gmsh 2.2", b"$Elements\n6", b"$Elements\n900000000"),
        ("Gmsh 2.2", b"\n12 5.0", b"\n2000000000 5.0"),
        ("Gmsh 2.2 binary", b"$Nodes\n12", b"$Nodes\n2000000000"),
        ("Gmsh 4.1", b"\n12\n", b"\n2000000000\n"),
        ("GHS", b"HULL\n4\n", b"HULL\n900000\n"),
        ("counted runs", b"\n4\n", b"\n900000\n"),
        ("Nemoh", b"0 0 0 0", b"1 2 3 4\n" * 280_000 + b"0 0 0 0"),
        ("Hydrostar", b"ENDPANEL", b"1 2 3 4\n" * 280_000 + b"ENDPANEL"),
        ("FreeShip", b"Station 100.000\n", b"Station 100.000\n" + b"100 0 1\n" * 200_000),
        ("PDSTRIP", b"\n0.0 3 0\n", b"\n0.0 3 0\n" + b"9999*1 " * 200),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_counts_are_bounded(name, old, new):
    assert old in SEEDS[name]
    with pytest.raises(Refusal, match="limit"):
        read(SEEDS[name].replace(old, new))
