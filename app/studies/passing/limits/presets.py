"""The cases that `passing/limits` offers to start from."""

from app.core.study import Preset

PRESETS = [
    Preset(
        "Tanker at an open jetty",
        "Yaw governs close in and sway farther off; deeper water raises the limit.",
        {},
    ),
    Preset(
        "Tanker at a quay",
        "A solid wall turns sway into surge: now the spring lines set the limit.",
        {"quay": 24, "depths": [18, 22], "resolution": "draft"},
    ),
    Preset(
        "By slender theory",
        "The worksheet method misses the blockage under the keel, and allows too much.",
        {"method": "slender"},
    ),
]
