"""The hull readers' processor time and memory, for a file near their limits and for a tenth of it."""

# The tests' writers have no annotations.
# mypy: allow-untyped-calls

from collections.abc import Callable
from functools import partial

from app.files.hull import HullOptions, read_hull
from benchmarks.reading import compare
from solvers.common import Array
from tests import hull_files as files

Writer = Callable[[Array], bytes]

MESHES: dict[str, Writer] = {
    "STL": lambda points: files.binary_stl(files.triangles(points)),
    "Nemoh": lambda points: files.nemoh(files.quads(points)),
    "Hydrostar": lambda points: files.hydrostar(files.quads(points)),
    "Gmsh": lambda points: files.by_meshio(files.quads(points), "gmsh", fmt_version="2.2", binary=False),
    "PLY": lambda points: files.by_meshio(files.quads(points), "ply", binary=False),
}
SECTIONS: dict[str, Writer] = {
    "GHS": files.ghs,
    "Counted sections": files.counted,
    "FreeShip": files.freeship,
    "Table of offsets": files.matrix,
}


def main() -> None:
    print("Hull readers (target: time and memory grow no faster than the size)")
    read = partial(read_hull, options=HullOptions(draught=files.DRAUGHT))
    for writers, stations, levels in (MESHES, 680, 200), (SECTIONS, 1900, 100):
        for name, write in writers.items():
            compare(
                name, read, write(files.grid(stations // 10, levels)), write(files.grid(stations, levels))
            )


if __name__ == "__main__":
    main()
