"""The passing ships' sources as loads on the nodes of the water's mesh, step by step.

A hull that crosses cells sheds ripples of their size. Her loads are therefore smoothed over the time in
which she crosses one, by a filter of the sixth order, which leaves the longer waves as they are.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.interpolate import CubicSpline

from solvers.common import Array
from solvers.passing.harbour.mesh import Mesh
from solvers.passing.harbour.response import Response
from solvers.passing.harbour.voyage import Poses, Voyage

_SMOOTHING = 1 / 12
"""The filter's width, in the times that she sails her length."""
_CHUNK = 256
"""Steps that are located on the mesh at once."""


@dataclass(frozen=True, eq=False)
class Forcing:
    """One ship's `loads`, [step, node], which begin one step before her `poses`."""

    response: Response
    poses: Poses
    loads: sparse.csr_array
    weights: Array
    """Of the filter."""

    def smoothed(self, values: Array) -> Array:
        """`values` [step, column] through the same filter."""
        padded = np.pad(values, ((len(self.weights) // 2,) * 2, (0, 0)), mode="edge")
        return np.asarray(_filter(self.weights, len(values)) @ padded)


def find_forcing(
    mesh: Mesh, voyage: Voyage, response: Response, amplitudes: CubicSpline, times: Array, coarseness: float
) -> Forcing:
    """For a ship who feels these `amplitudes`, at these even times."""
    step = times[1] - times[0]
    width = coarseness * _SMOOTHING * voyage.ship.hull.length / voyage.top_speed / step
    margin = int(5 * width) + 1
    square = (np.arange(-margin, margin + 1) / width) ** 2
    weights = np.exp(-square / 2) * (15 - 10 * square + square**2)
    weights /= weights.sum()

    padded = times[0] + step * np.arange(-margin - 1, len(times) + margin)
    poses = voyage.at(padded)
    motion = np.column_stack([poses.speed, np.zeros(len(padded)), poses.turn_rate])
    sources = motion @ response.moving.T + amplitudes(np.clip(padded, *times[[0, -1]])) @ response.scattering
    moments, places = sources @ response.shapes, response.footprint.places
    chunks, afloat = [], []
    for first in range(0, len(padded), _CHUNK):
        rows = slice(first, first + _CHUNK)
        triangles, nodes, shares = mesh.locate(poses.place[rows, None] + poses.heading[rows, None] * places)
        loads = shares * (moments[rows] @ response.footprint.fit)[..., None]
        starts = 3 * len(places) * np.arange(len(loads) + 1)
        chunk = sparse.csr_array((loads.ravel(), nodes.ravel(), starts), (len(loads), len(mesh.nodes)))
        chunk.sum_duplicates()
        chunks.append(chunk)
        afloat.append((triangles >= 0).all(axis=1))
    # The filter looks a little past the record's ends, where she may have met the land.
    clear = np.flatnonzero(np.concatenate(afloat))
    rows_used = clear[np.minimum(np.searchsorted(clear, np.arange(len(padded))), len(clear) - 1)]
    unsmoothed = sparse.vstack(chunks, format="csr")[rows_used]
    return Forcing(response, voyage.at(times), _filter(weights, len(times) + 1) @ unsmoothed, weights)


def _filter(weights: Array, count: int) -> sparse.csr_array:
    shape = count, count + len(weights) - 1
    return sparse.diags_array(list(weights), offsets=range(len(weights)), shape=shape).tocsr()
