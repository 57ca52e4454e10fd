"""The records of a Tecplot file: which lines belong to which zone, and what its header says."""

import math
import re
from array import array
from dataclasses import dataclass, field
from functools import cached_property

from app.files.grid import MAX_COLUMNS, Row, check_extent
from app.files.table.body import LeftOut
from app.files.table.described import Reading

_RECORD = re.compile(
    r'\s*(?:title\s*=\s*"[^"]*"[\s,]*(?=variables))?'
    r"((?:title|variables|filetype)(?=\s*=)|(?:zone|text|geometry|customlabels|(?:dataset|var)auxdata)\b)",
    re.IGNORECASE,
)
_VALUES = re.compile(r"[\s,;]*(?:[-+−]?[.,]?\d|\*\*|[-+]?(?:nan|inf(?:inity)?)\b)", re.IGNORECASE)
_SETTING = re.compile(r'\b(\w++)\s*+=\s*+(?:"((?:[^"\\]|\\.)*+)"?|\'([^\']*+)\'|(\([^()]*+\)|[^\s,]++))')
_NAME = re.compile(r'"((?:[^"\\]|\\.)*+)"?|\'([^\']*+)\'|([^\s,;"]++(?: [(\[][^\s,()\[\]]*+[)\]])?)')
_LIST = re.compile(r"\[([\d\s,-]*+)\](?:\s*=\s*(\w{1,12}))?")


@dataclass
class Zone:
    index: int
    row: int
    names: list[str]
    header: list[str] = field(default_factory=list)
    lines: "array[int]" = field(default_factory=lambda: array("l"))
    """The indices of its lines of values."""

    @cached_property
    def said(self) -> dict[str, str]:
        settings = _SETTING.findall(" ".join(self.header))
        return {key.upper(): "".join(value) for key, *value in reversed(settings)}

    def _count(self, *keys: str) -> int | None:
        text = next((self.said[key] for key in keys if key in self.said), "")
        return int(text) if re.fullmatch("[0-9]{1,12}", text) else None

    @property
    def _sides(self) -> list[int]:
        return [count for key in "IJK" if (count := self._count(key))]

    @property
    def is_mesh(self) -> bool:
        """Whether lists of the elements' corners follow the values."""
        return self._count("N", "NODES") is not None and not self._sides

    @property
    def points(self) -> int | None:
        return math.prod(self._sides) if self._sides else self._count("N", "NODES")

    @property
    def cells(self) -> int:
        return self._count("E", "ELEMENTS") or math.prod(max(1, side - 1) for side in self._sides)

    @property
    def packing(self) -> str:
        """POINT, BLOCK, or nothing where the header does not say."""
        said = self.said.get("DATAPACKING") or self.said.get("F", "")
        return "BLOCK" if self.centred else said.upper().removeprefix("FE")

    @cached_property
    def centred(self) -> set[int]:
        return {at for at, place in self._listed("VARLOCATION").items() if place.upper() == "CELLCENTERED"}

    @cached_property
    def shared(self) -> dict[int, int]:
        """For each variable that is taken from another zone, the index of that zone."""
        listed = self._listed("VARSHARELIST") | dict.fromkeys(self._variables(self.said.get("D", "")), "")
        return {at: int(zone) - 1 if zone.isdecimal() else self.index - 1 for at, zone in listed.items()}

    @property
    def written(self) -> list[int]:
        """The variables whose values stand in this zone."""
        absent = set(self.shared)
        if found := re.search(r"PASSIVEVARLIST[\s=(]*\[([^\]]*)", " ".join(self.header), re.IGNORECASE):
            absent |= set(self._variables(found[1]))
        return [at for at in range(len(self.names)) if at not in absent]

    def _listed(self, key: str) -> dict[int, str]:
        """A setting like ([1-2]=1, [4]) by variable, counted from 0."""
        lists = _LIST.findall(self.said.get(key, ""))[:MAX_COLUMNS]
        return {at: value for text, value in lists for at in self._variables(text)}

    def _variables(self, text: str) -> list[int]:
        found: list[int] = []
        for first, last in re.findall(r"(\d{1,4})(?:\s*-\s*(\d{1,4}))?", text):
            found += range(int(first) - 1, min(len(self.names), int(last or first)))
            check_extent(1, len(found))
        return found


def find_zones(lines: list[str], reading: Reading) -> list[Zone]:
    zones: list[Zone] = []
    names: list[str] = []
    remarks = LeftOut("{}, as a remark or a drawing")
    record = ""
    for index, line in enumerate(lines):
        if _VALUES.match(line):
            if record in ("geometry", "text"):
                remarks.add(Row(index + 1, [line]))
                continue
            if record not in ("zone", "values"):
                zones.append(Zone(len(zones), index + 1, names))
            zones[-1].lines.append(index)
            record = "values"
            continue
        if not line.strip():
            continue
        if found := _RECORD.match(line):
            opened, line = found[1].lower(), line[found.end() :]
            # A title or a datum between a zone's header and its values does not end the zone.
            if opened in ("variables", "zone", "geometry", "text") or record != "zone":
                record = opened
            if opened == "variables":
                names, line = [], line.partition("=")[2]
            elif opened == "zone":
                zones.append(Zone(len(zones), index + 1, names))
        elif record in ("", "values") or line.lstrip().startswith(("#", "!")):
            remarks.add(Row(index + 1, [line]))
            continue
        reading.header.append(index + 1)
        if record == "variables":
            names += ("".join(name).replace('\\"', '"').strip() for name in _NAME.findall(line))
            check_extent(1, len(names))
        elif record == "zone":
            zones[-1].header.append(line)
    reading.notes += [remarks.note()] if remarks.numbers else []
    return zones
