"""What the result of `structure` warns of, and what it assumes."""

from dataclasses import replace

from app.core.formatting import significant
from app.core.study import Assumption
from app.studies.impact.shared.structure.request import StructureInput
from solvers.common import Notice, Remark
from solvers.geometry.hulls.hull import Hull
from solvers.impact.plating.validity import short_panel, stress_text, thickness_text
from solvers.impact.structure import Scantlings
from solvers.impact.structure.expansion import Expansion


def warnings_of(structure: StructureInput, found: Scantlings, shell: Expansion) -> list[Notice]:
    of_the_panel = [
        each if isinstance(each, Remark) else replace(each, message=f"Governing panel: {each.message}")
        for each in found.warnings
    ]
    notices = [
        _fails(structure, found),
        *structure.material_warnings(),
        _flat(structure, found, shell),
        _dry(structure, shell),
        _unresolved(found),
        short_panel(structure.plate.resolve(), structure.frame_spacing),
        *of_the_panel,
    ]
    return list(filter(None, notices))


def governing_place(found: Scantlings) -> str:
    return (
        f"x = {significant(round(found.governing.x, 2))} m from midships, "
        f"{found.governing.governing.start:.3g} m of girth from the keel"
    )


def _percent(part: float, shell: Expansion) -> str:
    percent = 100 * part / shell.area.sum()
    return f"{percent:.0f} %" if percent >= 1 else "Under 1 %"


def _fails(structure: StructureInput, found: Scantlings) -> Notice | None:
    net = found.governing.governing.thickness
    required = float(structure.gross(net))
    if structure.plate.thickness >= required:
        return None
    reason = f"The panel at {governing_place(found)} requires {thickness_text(required)}."
    if structure.minimum_thickness > net + structure.corrosion_addition:
        reason = f"The minimum thickness is {thickness_text(required)}."
    return Notice("overstressed", f"The plate of {1e3 * structure.plate.thickness:g} mm fails. {reason}")


def _flat(structure: StructureInput, found: Scantlings, shell: Expansion) -> Notice | None:
    panels = [panel for station in found.stations for panel in station.panels]
    flat, others = ([each.thickness for each in panels if each.flat is kind] for kind in (True, False))
    if not flat:
        return None
    bound = thickness_text(float(structure.gross(max(flat))))
    message = (
        f"{_percent(shell.area[shell.flat].sum(), shell)} of the shell is covered by nearly flat "
        "panels, which are marked on the map. Below 3° of deadrise trapped air and compressibility lower "
        f"the load. Neither is modelled, so their thickness of up to {bound} is the theory's upper bound."
    )
    if not found.governing.governing.flat:
        return Notice("flat_panels", f"{message} None of them governs.")
    rest = ""
    if max(others, default=0):
        rest = f" The other panels require {thickness_text(float(structure.gross(max(others))))}."
    return Notice("flat_governs", f"A nearly flat panel governs. {message}{rest}")


def _unresolved(found: Scantlings) -> Notice | None:
    short, x = found.unresolved
    if short <= 0.05:
        return None
    return Notice(
        "coarse_map",
        "The load changes too quickly along the hull for these stations. Near x = "
        f"{significant(round(x, 2))} m the map is estimated to be about {100 * short:.0f} % too thin. "
        "Increase the number of stations.",
    )


def _dry(structure: StructureInput, shell: Expansion) -> Notice | None:
    dry = float(shell.area[shell.thickness == 0].sum())
    if not dry:
        return None
    has = (
        "has only the minimum thickness"
        if structure.minimum_thickness
        else "is left blank, with no plate in the mass"
    )
    kind = Notice if dry > 0.5 * shell.area.sum() else Remark
    return kind(
        "dry_panels", f"{_percent(dry, shell)} of the shell is not wetted in these conditions, and {has}."
    )


def assumptions_of(
    structure: StructureInput, found: Scantlings, hull: Hull, conditions: str
) -> list[Assumption]:
    plate, governing = structure.plate, found.governing.governing
    panels = sum(len(station.panels) for station in found.stations)
    listed = [
        Assumption(
            "Hull",
            f"Waterline length {hull.length:.4g} m, beam {hull.beam:.3g} m, draught {hull.deepest:.3g} m. "
            "The shell is sized from the keel to each section's widest point; topsides above that, the "
            "transom and the deck are not.",
        ),
        Assumption("Design conditions", conditions),
        Assumption(
            "Material", f"{plate.material}. The allowable stress is {stress_text(structure.allowable)}."
        ),
        Assumption(
            "Panels",
            f"Long strips with {plate.edges} edges, between rigid longitudinals {plate.span:g} m apart "
            f"that may stand at any girth. {panels} panels on {len(found.stations)} stations were sized, "
            "each in plane flow with the hydrostatic pressure.",
        ),
        Assumption(
            "Stiffeners and frames",
            "This part is static: each is a clamped beam under the peak mean pressure on the area that it "
            "carries, with an allowable shear stress of 58 % of that in bending. Dynamic response, "
            "buckling, hull girder stresses and corrosion are not included.",
        ),
    ]
    if governing.thickness:
        statement = (
            f"At {governing_place(found)}: {thickness_text(governing.thickness)} net, under an "
            f"equivalent static pressure of {governing.design_pressure / 1e3:.0f} kPa."
        )
        listed.insert(3, Assumption("Governing panel", statement))
    return listed
