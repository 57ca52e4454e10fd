"""A moored ship's berth, in the terms of a single ship beside a straight wall."""

from dataclasses import dataclass

import numpy as np

from solvers.passing.harbour.rigid import depth_under
from solvers.passing.harbour.scene import Scene

_ALONGSIDE = 1.5
"""A wall within this many beams of her centreline is the one that she lies at."""


@dataclass(frozen=True)
class Berth:
    """`quay` is the distance from her centreline to the wall; None at an open jetty."""

    depth: float
    quay: float | None
    to_port: bool


def berth_of(scene: Scene, index: int) -> Berth:
    """The berth is at the nearer wall. With none, it is on the side away from the nearest passing ship."""
    ship = scene.harbour.moored[index]
    depth = depth_under(scene, ship.hull, ship.place, ship.heading)
    places = ship.place + ship.heading * ship.hull.length * np.linspace(-0.3, 0.3, 5)
    port, starboard = (
        float(
            np.median(scene.chart.reach(places, np.full(5, side * ship.heading), _ALONGSIDE * ship.hull.beam))
        )
        for side in (1j, -1j)
    )
    if np.isfinite(quay := min(port, starboard)):
        return Berth(depth, max(quay, 0.501 * ship.hull.beam), port < starboard)
    offsets = (np.concatenate([poses.place for poses in scene.poses]) - ship.place) / ship.heading
    return Berth(depth, None, bool(offsets[np.abs(offsets).argmin()].imag < 0))
