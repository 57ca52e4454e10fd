"""The tracks that `passing/limits` charts for a case that comes from another study."""

import math


def tracks_around(
    separation: float, own_beam: float, other_beam: float, bank: float | None
) -> dict[str, float]:
    """Its inputs for a few tracks either side of this one."""
    touching = (own_beam + other_beam) / 2
    gap = separation - touching
    # Short of a bank, the outermost track leaves it half the present clearance.
    room = bank - other_beam / 2 if bank else math.inf
    farthest = min(touching + 2.5 * gap, (separation + room) / 2)
    return {
        "nearest": float(f"{touching + gap / 2:.4g}"),
        "farthest": float(f"{farthest:.6g}"),
        "distances": 4,
    }
