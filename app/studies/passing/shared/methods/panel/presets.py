"""The presets of the panel method."""

from typing import Any

from app.core.study import Preset


def _ship(form: str, speed: float) -> dict[str, Any]:
    return {"hull": {"shape": "ship", "form": form}, "speed": speed}


_BERTH = {
    "own": _ship("tanker", 0),
    "other": _ship("container_ship", 3),
    "separation": 120,
    "depth": 18,
    "free_surface": True,
}


PANEL_PRESETS = [
    Preset(
        "Tanker at a quay, in 3D",
        "Real hulls in shallow water. Against a solid quay the surge is larger than the sway.",
        {**_BERTH, "quay": 24},
    ),
    Preset(
        "Tanker at an open jetty, in 3D",
        "Without the wall the sway is the larger, and slender theory finds only a fraction of it.",
        {**_BERTH, "overlays": ["slender"]},
    ),
    Preset(
        "Ten knots in a channel, in 3D",
        "Between quay and bank the water is drawn down: long waves add a quarter to the rigid lid's surge.",
        {
            **_BERTH,
            "other": _ship("container_ship", 5.1),
            "depth": 20,
            "quay": 24,
            "bank": 450,
            "overlays": ["rigid"],
        },
    ),
    Preset(
        "Meeting in a channel, in 3D",
        "Two ships under way by a bank: the suction toward it stays when the other ship has gone.",
        {
            "own": _ship("lng_carrier", 2.5),
            "other": _ship("container_ship", -3.5),
            "separation": 110,
            "depth": 17,
            "quay": 90,
        },
    ),
    Preset(
        "Tug alongside, in 3D",
        "A tug that keeps station is pushed off at a tanker's ends and drawn in at its shoulders.",
        {"own": _ship("tug", 3), "other": _ship("tanker", 3), "separation": 40, "resolution": "fine"},
    ),
]
