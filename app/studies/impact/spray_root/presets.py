"""The cases that `impact/spray-root` offers to start from."""

from app.core.study import Preset

PRESETS = [
    Preset("Wagner's Fig. 22", "At a deadrise of 0.1 rad the root and the outer flow overlap well.", {}),
    Preset(
        "Flat, 3°",
        "The peak is under 5 mm wide: most gauges would read it low.",
        {"root": {"deadrise_deg": 3}},
    ),
    Preset(
        "Steep, 20°",
        "The root fills much of the wetted width, and the join is rough.",
        {"root": {"deadrise_deg": 20}},
    ),
    Preset(
        "The root alone",
        "One shape for every case: only size and speed change.",
        {"root": {"kind": "local"}},
    ),
]
