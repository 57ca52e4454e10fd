"""The summary and tables of `planing/wide`."""

from app.core.results import Column, Values, out
from app.studies.planing.shared.loads import SurfaceProfile, WholeLoads


class WideSummary(WholeLoads):
    wetted_length: float = out("Wetted length", "m", headline=True, help="At the centre.")
    trailing_edge_height: float = out(
        "Trailing-edge height", "m", headline=True, help="At the centre, above still water."
    )
    quarter_chord_height: float = out(
        "Height of the quarter-chord line", "m", help="At the centre: Wagner's η₀."
    )
    spray_thickness: float = out("Spray thickness", "m", help="At the centre.")
    wetted_span: float = out("Wetted span", "m")
    wetted_area: float = out("Wetted area", "m²")
    aspect_ratio: float = out("Aspect ratio", help="Wetted span squared over wetted area.")
    lift_coefficient: float = out("Lift coefficient", help="Lift over ½ρV² × wetted area.")


class WideSpan(Values):
    span_fraction: Column = out("Fraction of the half-span")
    offset: Column = out("From the centreline", "m")
    wetted_length: Column = out("Wetted length", "m")
    trailing_edge_height: Column = out("Height of the trailing edge", "m")
    quarter_chord_height: Column = out("Height of the quarter-chord line", "m")
    circulation: Column = out("Circulation", "m²/s", help="Of the same wing.")
    downwash_deg: Column = out("Downwash angle", "°")
    lift_per_span: Column = out("Lift per span", "N/m")
    spray_thickness: Column = out("Spray thickness", "m")


class WidePressure(Values):
    offset: Column = out("From the centreline", "m")
    x: Column = out("Forward of the quarter-chord line", "m")
    pressure: Column = out("Pressure", "Pa", help="Without the spray root, where it peaks at ½ρV².")


class WideTables(Values):
    span: WideSpan = out("Along the span")
    pressure: WidePressure = out("Pressure map")
    surface: SurfaceProfile = out("Free surface on the centreline")
