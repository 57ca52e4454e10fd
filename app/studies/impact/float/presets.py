"""The cases that `impact/float` offers to start from."""

from app.core.study import Preset

PRESETS = [
    Preset("Seaplane float", "Dropped at 5 m/s, it meets its peak force before the chine is wet.", {}),
    Preset(
        "Meyerhoff's example",
        "The wetted ellipse of aspect 0.2 of his Table 1 and Diagram 6, by his own method.",
        {"method": "meyerhoff", "waterline_aspect": None, "wetted_aspect": 0.2},
    ),
    Preset(
        "Strips on a stubby float",
        "Without the flow round the ends the added mass is far too high. Try strips with 1/E.",
        {"method": "strip", "waterline_aspect": 0.6},
    ),
    Preset(
        "Round cone",
        "The exact rise is 4/π all round. Switch to Schmieden's method and it is 11 % low.",
        {"waterline_aspect": 1, "motion": {"kind": "constant", "speed": 3}},
    ),
    Preset(
        "Paraboloid",
        "A round keel takes its load at once. Its two exact rises always add up to 3.",
        {"shape": "paraboloid"},
    ),
]
