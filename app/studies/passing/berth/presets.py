"""The cases that `passing/berth` offers to start from."""

from app.core.study import Preset

PRESETS = [
    Preset(
        "Tanker at a jetty",
        "Sixteen HMPE lines with tails. Compare each line's peak with the static one.",
        {},
    ),
    Preset(
        "The same, on slack lines",
        "With no pretension she gathers way before the lines take her, and they snatch.",
        {"layout": {"pretension": 0}, "other": {"speed": 4.0}},
    ),
    Preset(
        "A gale off the berth",
        "The wind eases her off the fenders, and she swings farther. The rose shows what the mooring holds.",
        {"wind": {"speed": 22}},
    ),
    Preset(
        "Tanker at a quay",
        "A wall turns sway into surge. On soft lines her motion, not a tension, sets the speed.",
        {"quay": 24, "layout": {"material": "polyester"}, "limits": {"surge": 1.0}},
    ),
]
