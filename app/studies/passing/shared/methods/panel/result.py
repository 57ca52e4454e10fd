"""The tables that only the panel method gives."""

from app.core.results import Column, TextColumn, Values, out
from solvers.passing.panel.loads import LOADS
from solvers.passing.panel.passage import PanelPassage


class AddedMassTable(Values):
    ship: TextColumn = out("Ship")
    displacement: Column = out(
        "Displacement", "kg", help="The mass of water that the panelled hull displaces."
    )
    added_surge: Column = out("Surge, A11", "kg")
    added_sway: Column = out("Sway, A22", "kg")
    added_yaw: Column = out("Yaw, A66", "kg·m²", help="About the middle of the waterline.")
    added_sway_yaw: Column = out("Sway with yaw, A26", "kg·m", help="In own ship's axes.")
    error: Column = out("Estimated error", "%", help="The largest of A11, A22 and A66.")
    panels: Column = out("Panels")


class ErrorTable(Values):
    load: TextColumn = out("Load")
    error: Column = out(
        "Estimated error", "%", help="Relative to that curve's peak. It excludes the error of the theory."
    )


def added_mass_table(passage: PanelPassage) -> AddedMassTable:
    meshes, masses = (passage.pair.own.panels, passage.pair.other.panels), passage.added_masses
    return AddedMassTable(
        ship=["own", "other"],
        displacement=[passage.encounter.density * mesh.volume for mesh in meshes],
        added_surge=[each.surge for each in masses],
        added_sway=[each.sway for each in masses],
        added_yaw=[each.yaw for each in masses],
        added_sway_yaw=[each.sway_yaw for each in masses],
        error=100 * passage.mass_errors,
        panels=[len(mesh) for mesh in meshes],
    )


def error_table(passage: PanelPassage) -> ErrorTable:
    return ErrorTable(load=LOADS, error=100 * passage.errors)
