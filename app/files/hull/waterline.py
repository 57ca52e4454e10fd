"""The draught, where the user gives none: from what the file declares, checked against its geometry."""

import numpy as np

from app.files.hull.options import Assumptions
from solvers.common import Array


def settle_draught(points: Array, amidships: Array, declared: list[float], assumptions: Assumptions) -> float:
    """`amidships` are heights on the shell there, and `declared` the waterlines that the file may mean."""
    keel, deck = float(amidships.min()), float(amidships.max())
    slack = 0.01 * (deck - keel)
    level = bool(points[..., 2].max() <= deck + slack)

    def settled(waterline: float, reason: str, other: float | None = None, doubtful: bool = True) -> float:
        rival = None if other is None else float(f"{other - keel:.4g}")
        return assumptions.settle(
            "draught", min(waterline, deck) - keel, reason, doubtful=doubtful, other=rival
        )

    if declared and keel + slack < (waterline := declared[0]) <= deck + slack:
        if len(declared) > 1:
            return settled(waterline, "The header's draught and the top of the sections differ.", declared[1])
        # A hull with sheer or with deckhouses is not a wetted part whose origin was put elsewhere.
        if waterline >= deck - slack or points[..., 2].max() > deck + 20 * slack:
            return settled(waterline, "The file gives the waterline.", doubtful=False)
        if level and _is_wetted_part(points, waterline, deck, slack):
            reason = (
                "The mesh ends in a level, open edge above its origin, which is taken to lie under water."
            )
            return settled(deck, reason, waterline)
        reason = (
            "The file gives the waterline, but the hull rises above it, so the origin may lie under water."
        )
        return settled(waterline, reason, deck)
    if keel < -5 * slack and deck >= -slack:
        reason = "The waterline is taken to lie at the file's zero height."
        reason += (deck > slack) * " If it does not, give the draught."
        return settled(0.0, reason, doubtful=deck > slack)
    if level:
        return settled(
            deck, "The file is taken to hold the wetted part only. If it has topsides, give the draught."
        )
    return settled(
        keel + 0.6 * (deck - keel), "A guess, at 60 % of the depth amidships: give the real draught."
    )


def _is_wetted_part(points: Array, waterline: float, top: float, slack: float) -> bool:
    """Whether a mesh has no deck, and no row of corners at the waterline that it declares."""
    if points.ndim < 3:
        return False
    heights = points[..., 2]
    # The third corner of a divided panel is its centre.
    on_it = np.abs(heights[:, :2] - waterline) < 0.1 * slack
    return not (np.any(heights.min(axis=1) > top - 0.1 * slack) or on_it.all(axis=1).any())
