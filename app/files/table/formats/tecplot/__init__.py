"""Tecplot's ASCII files: VARIABLES, then zones, by points or in blocks. The zones are offered as sheets."""

import re

from app.files.grid import check_extent
from app.files.table.delimited import split_lines
from app.files.table.described import Reading, listed
from app.files.table.formats.tecplot.values import read_values
from app.files.table.formats.tecplot.zones import Zone, find_zones
from app.files.table.fortran import spelled_out, without_repeats
from app.files.table.result import Table
from app.files.table.upload import Upload
from solvers.common import Array, Refusal

_SIGNATURE = re.compile(
    r'^[ \t]*(?:title *= *"[^"\n]*"[ ,]*)?variables[ \t]*='
    r"|^[ \t]*zone[ \t,]+(?:[tijknef]|nodes|datapacking|zonetype)[ \t]*=",
    re.MULTILINE | re.IGNORECASE,
)


def recognises(upload: Upload) -> bool:
    return upload.line_of(_SIGNATURE) is not None


def read(upload: Upload) -> Table:
    text, notes = spelled_out(upload.decoded[0])
    reading = Reading("a Tecplot file", upload.sheet, upload.decoded[1] + notes)
    lines = split_lines(without_repeats(text), longest=None)
    zones = find_zones(lines, reading)
    if any("VARSHARELIST" in zone.said or "D" in zone.said for zone in zones):
        check_extent(sum(len(zone.names) for zone in zones))
    filled = [zone for zone in zones if zone.lines]
    zone = filled[reading.choose("zone", [zone.said.get("T", "") for zone in filled])]
    values = read_values(zone, lines, reading.notes)

    read = {zone.index: values}
    named: list[tuple[str, Array]] = []
    lacking: list[str] = []
    for variable, name in enumerate(values.names):
        source = _source(zone, variable, zones)
        if source.index not in read:
            read[source.index] = read_values(source, lines, [])
        column = read[source.index].columns.get(variable)
        if column is None or len(column) != len(values.rows):
            lacking.append(name)
        else:
            named.append((name, column))
            check_extent(len(column), len(named))
    if lacking:
        reading.notes.append(
            f"Left out {listed(lacking)}: the zone has no values for that at its points. "
            "Export values at cell centres as nodal ones."
        )
    return reading.table_of_arrays(named, values.rows)


def _source(zone: Zone, variable: int, zones: list[Zone]) -> Zone:
    """The zone that holds the variable's values: this one, or an earlier one that it shares them with."""
    while (index := zone.shared.get(variable)) is not None:
        if not 0 <= index < zone.index:
            raise Refusal("", f"The zone in row {zone.row} shares values with a zone that is not above it.")
        zone = zones[index]
    return zone
