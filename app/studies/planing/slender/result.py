"""The summary and tables of `planing/slender`."""

from app.core.results import Column, Values, out
from app.studies.planing.shared.loads import WholeLoads


class SlenderSummary(WholeLoads):
    spray_thickness: float | None = out("Spray thickness", "m", headline=True, help="At its thickest.")
    peak_pressure: float | None = out("Peak pressure", "Pa", headline=True, help="On the spray root.")
    empirical_lift: float | None = out(
        "Lift from tank tests",
        "N",
        help="Savitsky's fit: straight keel, wetted chines, 2° to 15°, up to 4 beams.",
    )
    centre_of_pressure: float = out("Centre of pressure", "m", help="Forward of the transom.")
    entry_length: float = out("Entry length", "m", help="Over which the spray root runs from keel to chine.")
    wetted_beam: float = out("Wetted beam", "m", help="Less than the beam while the chines are dry.")
    transom_depth: float = out("Depth of the keel at the transom", "m")
    slenderness: float = out("Wetted length over wetted beam")


class SlenderSections(Values):
    station: Column = out("Forward of the transom", "m")
    depth: Column = out("Depth of the keel", "m")
    half_width: Column = out("Wetted half-width", "m")
    lift_per_length: Column = out("Lift per length", "N/m")


class SlenderPressure(Values):
    station: Column = out("Forward of the transom", "m")
    offset: Column = out("From the centreline", "m")
    pressure: Column = out("Pressure", "Pa")


class SlenderWater(Values):
    station: Column = out("Forward of the transom", "m")
    offset: Column = out("From the centreline", "m")
    height: Column = out("Height above still water", "m")


class SlenderTables(Values):
    sections: SlenderSections = out("Along the keel")
    pressure: SlenderPressure = out("Pressure map")
    surface: SlenderWater = out("Free surface")
