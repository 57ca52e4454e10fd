"""Which layers of a drawing are read, and what their names say that they hold."""

import re
from collections import Counter
from collections.abc import Iterable

from app.files.grid import quote
from app.files.plan.coast.drawing import Drawing, Shape
from app.files.plan.options import CoastOptions, Findings, counted
from solvers.common import Refusal

_WORDS = r"(?<![a-z])(?:{})(?![a-z])"
_LAND = re.compile(
    _WORDS.format("land|islands?|islet|quays?|piers?|jetty|jetties|breakwaters?|mole|lndare"), re.I
)
_SHORE = re.compile(
    _WORDS.format(r"(?:coast|shore)(?:line)?s?|banks?|kai|kade|k[üu]e?ste\w*|ufer\w*|coalne"), re.I
)
_WATER = re.compile(_WORDS.format("water|sea|ocean|bay|basin|dock|river|riverbank|lake|wasser"), re.I)


def are_land(layers: Iterable[str]) -> bool:
    return all(_LAND.search(name) and not _WATER.search(name) for name in layers)


def are_water(layers: Iterable[str]) -> bool:
    return all(_WATER.search(name) and not _is_coast(name) for name in layers)


def _is_coast(name: str) -> bool:
    return bool(_LAND.search(name) or _SHORE.search(name))


def _listed(names: list[str]) -> str:
    return ", ".join(map(quote, names[:8])) + (f" and {len(names) - 8} more" if len(names) > 8 else "")


def chosen_shapes(drawing: Drawing, options: CoastOptions, findings: Findings) -> list[Shape]:
    counts = Counter(shape.layer for shape in drawing.shapes)
    if not counts:
        raise Refusal("", " ".join([f"The {drawing.format} file has no lines or polygons.", *findings.notes]))
    findings.choices["layer"] = {name: counted(count, "object") for name, count in counts.most_common(500)}
    if unknown := [name for name in options.layer if name not in counts]:
        raise Refusal(
            "layer", f"There is no layer {quote(unknown[0])}. Choose among {_listed(list(counts))}."
        )
    zones = {shape.layer for shape in drawing.shapes if shape.depth}
    shown = [name for name in counts if name not in drawing.hidden] or list(counts)
    named = [name for name in shown if _is_coast(name)]
    chosen = options.layer or ([*named, *zones] if named else shown)
    others = [name for name in counts if name not in chosen]
    if others and options.layer:
        findings.notes.append(f"Layers left out: {_listed(others)}.")
    elif others:
        message = (
            f"Only {_listed(chosen)} was read as the coast. Left out, as "
            f"hidden or by name: {_listed(others)}."
        )
        findings.warn("layers", message, layer=list(findings.choices["layer"]))
    elif len(set(chosen) - zones) > 1 and not named and not options.layer:
        findings.warn(
            "layers", f"All layers were read as the coast: {_listed(chosen)}. Choose those that are."
        )
    findings.chosen["layer"] = chosen
    return [shape for shape in drawing.shapes if shape.layer in chosen]
