import numpy as np
import pytest

from app.files.hull.formats import parse
from tests import hull_files as files
from tests.app.files.hull.helpers import assumed, read


@pytest.mark.parametrize(
    ("name", "draught", "volume"),
    [
        ("mss_tanker.gdf", None, 92_312),
        ("kcs.fix", 10.8, 52_030),
        ("kvlcc2_offsets_derived.csv", 20.8, 312_622),
        ("dtmb5415.stl.gz", 6.15, 8386),
        ("wigley.stl.gz", None, 4 * 0.1 * 0.0625 / 9),
    ],
)
def test_public_hull_has_its_published_volume(samples, name, draught, volume):
    file = read((samples / "hulls" / name).read_bytes(), draught=draught)
    assert file.hull.volume == pytest.approx(volume, rel=0.005)
    assert assumed(file)["bow"] == "positive"


def test_public_mesh_with_every_corner_shaken_loose_keeps_its_volume(samples):
    faces = parse((samples / "hulls/dtmb5415.stl.gz").read_bytes()).points
    shaken = faces + np.random.default_rng(0).normal(0, 0.005, faces.shape)
    assert read(files.binary_stl(shaken), draught=6.15).hull.volume == pytest.approx(8386, rel=0.005)


def test_public_half_hull_turned_y_up_on_its_baseline_is_upright(samples):
    faces = parse((samples / "hulls/mss_tanker.gdf").read_bytes()).points
    half = faces[faces[..., 1].mean(axis=1) > 0] + np.array([0, 0, 10])
    assert read(files.binary_stl(half @ [[1, 0, 0], [0, 0, -1], [0, 1, 0]])).hull.volume == pytest.approx(
        92_312, rel=0.005
    )


def test_pdstrip_yacht_has_the_volume_of_its_sections(samples):
    data = (samples / "hulls/pdstrip_yacht_geomet.out").read_bytes()
    numbers, x, areas = np.array(data.split()[3:], float), [], []
    while len(numbers):
        y, z = numbers[3 : 3 + 2 * int(numbers[1])].reshape(2, -1)
        x.append(numbers[0])
        areas.append(2 * np.trapezoid(y, z))
        numbers = numbers[3 + 2 * len(y) :]
    assert read(data).hull.volume == pytest.approx(np.trapezoid(areas, x), rel=0.005)


def test_nemoh_sailing_ship_has_the_volume_of_its_panels_by_the_divergence_theorem(samples):
    data = (samples / "hulls/boat_200.mar").read_bytes()
    rows = [line.split() for line in data.splitlines()[1:]]
    end = next(at for at, row in enumerate(rows) if row[0] == b"0")
    nodes, faces = np.array(rows[:end], float)[:, 1:], np.array(rows[end + 1 : -1], int)[:, :3] - 1
    volume = 0.0
    for face in nodes[faces]:
        wet = []
        for start, stop in zip(face, np.roll(face, -1, axis=0), strict=True):
            wet += [start] * bool(start[2] <= 0)
            if (start[2] <= 0) != (stop[2] <= 0):
                wet.append(start + (stop - start) * start[2] / (start[2] - stop[2]))
        # Cones from the origin, so that the waterplane adds nothing.
        volume += sum(np.linalg.det([wet[0], wet[at], wet[at + 1]]) for at in range(1, len(wet) - 1)) / 6
    file = read(data)
    assert file.hull.volume == pytest.approx(abs(volume), rel=0.01)
    assert (assumed(file)["up"], assumed(file)["bow"]) == ("z", "positive")


def immersed_area(y, z, waterline):
    """Of a closed outline, by horizontal strips."""
    levels = np.linspace(z.min(), waterline, 2001)[:, None]
    levels = (levels[1:] + levels[:-1]) / 2
    y_next, z_next = np.roll(y, -1), np.roll(z, -1)
    crossing = (z < levels) != (z_next < levels)
    at = y + (y_next - y) * (levels - z) / np.where(crossing, z_next - z, 1)
    return abs(np.sum(crossing * np.sign(z_next - z) * at)) * max(waterline - z.min(), 0) / len(levels)


def test_ghs_ship_has_the_volume_of_its_outlines(samples):
    data = (samples / "hulls/hull_30fr.gf").read_bytes()
    rows = iter(np.array(line.split(b","), float) for line in data.splitlines()[6:])
    x, areas = [], []
    for _ in range(30):
        at, count = next(rows)
        x.append(0.3048 * at)
        areas.append(immersed_area(*0.3048 * np.array([next(rows) for _ in range(int(count))]).T, 8.0))
    file = read(data, draught=8)
    assert file.hull.volume == pytest.approx(np.trapezoid(areas, x), rel=0.005)
    assert (assumed(file)["bow"], assumed(file)["unit"], file.warnings) == ("negative", "ft", [])


def test_boatbuilders_table_has_the_volume_of_its_sections(samples):
    data = (samples / "hulls/Cartopper.csv").read_bytes()
    cells = [[cell.split("-") for cell in line.split(",")[2:]] for line in data.decode().splitlines()[1:]]
    x, *lines = np.array(cells, float) @ [0.3048, 0.0254, 0.0254 / 8]
    heights, breadths = np.max(lines[2]) - np.array(lines[:3]), np.array(lines[3:])
    areas = [
        immersed_area(np.r_[y, -y[::-1]], np.r_[z, z[::-1]], 0.25)
        for y, z in zip(breadths.T, heights.T, strict=True)
    ]
    file = read(data, draught=0.25, fair=False)
    assert file.hull.volume == pytest.approx(np.trapezoid(areas, x), rel=0.01)
    assert (assumed(file)["up"], assumed(file)["bow"], file.warnings) == ("-z", "positive", [])
