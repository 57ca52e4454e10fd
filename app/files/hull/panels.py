"""From the nodes and faces of a mesh to loose triangles."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from app.files.hull.source import MAX_TRIANGLES, Source, check_coordinates, check_count
from solvers.common import Array, Refusal

MAX_PANELS = MAX_TRIANGLES // 4


def corners_by_number(nodes: Array, faces: Array, format: str) -> Array:
    """The (face, corner, xyz) of faces that name their corners among rows of number, x, y and z."""
    if not len(nodes) or not len(faces):
        raise Refusal("", f"The {format} file holds no panels. Export the hull again.")
    nodes = nodes[np.argsort(nodes[:, 0])]
    if len(twice := nodes[1:, 0][nodes[1:, 0] == nodes[:-1, 0]]):
        raise Refusal("", f"Node {twice[0]:g} stands twice in the {format} file. Send one body by itself.")
    found = nodes[np.minimum(np.searchsorted(nodes[:, 0], faces), len(nodes) - 1)]
    if len(missing := faces[found[..., 0] != faces]):
        raise Refusal("", f"A panel of the {format} file names node {missing[0]:g}, which it does not hold.")
    return np.asarray(found[..., 1:])


def panel_mesh(format: str, quads: Array, mirrors: Iterable[int], waterline: float = 0.0) -> Source:
    """A seakeeping program's panels, with z up, mirrored across each of the axes named."""
    check_coordinates(quads, format)
    notes = []
    for axis in mirrors:
        quads = np.concatenate([quads, quads * np.where(np.arange(3) == axis, -1, 1)])
        notes.append(f"Mirrored about {'xy'[axis]} = 0, as the file says.")
    check_count(4 * len(quads), MAX_TRIANGLES, "triangles once its panels are divided")
    # Four triangles about a quad's centre bound the same volume as the warped quad does.
    centres = np.broadcast_to(quads.mean(axis=1, keepdims=True), quads.shape)
    triangles = np.stack([quads, np.roll(quads, -1, axis=1), centres], axis=2).reshape(-1, 3, 3)
    along = int(len(quads) and np.ptp(quads[..., 1]) > 1.05 * np.ptp(quads[..., 0]))
    return Source(format, triangles, notes, along=along, up=2, waterline=waterline, usual_unit="m")


def polygon_mesh(format: str, vertices: ArrayLike, blocks: list[np.typing.NDArray[np.int_]]) -> Source:
    """The polygons of each (face, corner) block, whose corners count the vertices from zero."""
    blocks = [block for block in blocks if block.size and block.shape[1] > 2]
    if not blocks:
        raise Refusal("", f"The {format} file has no faces. Export the hull's surface as a mesh.")
    check_count(sum(len(block) * (block.shape[1] - 2) for block in blocks), MAX_TRIANGLES, "triangles")
    fans = [
        np.stack(np.broadcast_arrays(block[:, :1], block[:, 1:-1], block[:, 2:]), axis=-1).reshape(-1, 3)
        for block in blocks
    ]
    with np.errstate(invalid="ignore"):
        points, index = np.asarray(vertices, dtype=float), np.concatenate(fans)
    if points.shape[1:] != (3,) or index.min() < 0 or index.max() >= len(points):
        raise Refusal(
            "", f"A face of the {format} file names a vertex that it does not hold. Export it again."
        )
    return Source(format, points[index])
