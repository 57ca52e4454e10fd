"""Solving `scaling/laws`."""

from typing import Any

from app.core.results import Solution
from app.core.study import Onward
from app.studies.model_tests import carried, to_strip
from app.studies.scaling.laws.request import PROPERTIES, FullMaterial, LawsRequest
from app.studies.scaling.laws.request.cases import Froude, Outcome
from app.studies.scaling.laws.result import LawsSummary, LawsTables, MaterialTable, NumberTable, ScaleTable
from app.studies.scaling.resistance.presets import FRIGATE, FRIGATE_RUNS
from solvers.common import Notice, Refusal
from solvers.scaling.dimensions import QUANTITIES, rule
from solvers.scaling.effects import cavitation, scale_effects, unmet_property
from solvers.scaling.laws import LAWS, Number, Similarity, newton_coefficient, numbers, special_coefficient
from solvers.scaling.materials import Pair

_LONGEST_BODY = 2000.0
"""The longest plate that the friction studies take. Beyond it are lakes and rivers."""
_LONGEST_MODEL = 50.0
"""No tank tows a longer one."""


def _scale_table(similarity: Similarity) -> ScaleTable:
    names = similarity.measures
    return ScaleTable(
        quantity=[QUANTITIES[name][0] for name in names],
        unit=[QUANTITIES[name][1] for name in names],
        rule=[rule(measure) for measure in names.values()],
        scale=[similarity.scale_of(name) for name in names],
    )


def _number_table(found: tuple[Number, ...]) -> NumberTable:
    return NumberTable(
        number=[LAWS[number.law].label for number in found],
        definition=[LAWS[number.law].number_label for number in found],
        full=[number.full for number in found],
        model=[number.model for number in found],
        ratio=[number.ratio for number in found],
    )


def solve(request: LawsRequest) -> Solution[tuple[Outcome, tuple[Number, ...]]]:
    length, speed, convert = request.length, request.speed, request.convert
    outcome = request.law.solve(
        Pair(request.scale, request.full.build(), request.model.build()), length, speed
    )
    similarity, pair = outcome.similarity, outcome.pair
    found = numbers(pair, similarity, length, speed) if outcome.has_numbers else ()
    warnings = [*request.fluid_notices(), *similarity.warnings, *scale_effects(found)]
    if found:
        warnings += cavitation(pair, similarity, speed)
    model_value = full_value = coefficient = special = None
    try:
        scale = similarity.scale_of(convert.quantity)
    except Refusal as refusal:
        warnings.append(Notice("no_single_scale", refusal.message))
    else:
        value = convert.value
        warnings += unmet_property(convert.quantity, pair, similarity)
        model_value, full_value = (value, value * scale) if convert.of == "model" else (value / scale, value)
        if convert.quantity == "force" and found:
            coefficient = newton_coefficient(full_value, pair.full.density, length, speed)
            if similarity.law:
                special = special_coefficient(similarity.law, full_value, pair.full, length)
    title, unit = QUANTITIES[convert.quantity]
    title = title.partition(",")[0]
    units = dict.fromkeys(("model_value", "full_value"), "" if unit == "1" else unit)
    labels = {"model_value": f"{title}, model", "full_value": f"{title}, full size"}
    if demand := outcome.demand:
        units["demanded_property"] = demand.unit
        labels["demanded_property"] = f"Or a model {demand.property_name.replace('_', ' ')} of"
    scales = similarity.scales
    return Solution(
        summary=LawsSummary(
            time_scale=scales.time,
            force_scale=scales.force,
            model_speed=speed / similarity.scale_of("speed"),
            model_value=model_value,
            full_value=full_value,
            model_length=length / scales.length,
            speed_scale=similarity.scale_of("speed"),
            across_scale=None if len(similarity.measures) == len(QUANTITIES) else scales.across,
            froude_squared=found[0].full ** 2 if found else None,
            newton_coefficient=coefficient,
            special_coefficient=special,
            **(outcome.values or {}),
        ),
        tables=LawsTables(
            scales=_scale_table(similarity),
            numbers=_number_table(found) if found else None,
            materials=MaterialTable(
                side=["Full size", "Model"],
                **{name: [getattr(pair.full, name), getattr(pair.model, name)] for name in PROPERTIES},
            ),
        ),
        detail=(outcome, found),
        warnings=warnings,
        units=units,
        labels=labels,
    )


def onward(request: LawsRequest, detail: tuple[Outcome, tuple[Number, ...]]) -> list[Onward]:
    """For a body in a fluid, under Froude's or Reynolds's law."""
    full, model = _water_of(request.full), _water_of(request.model)
    is_a_body = max(request.length, request.length / request.scale) <= _LONGEST_BODY
    if request.law.kind not in ("froude", "reynolds") or not is_a_body or full is None or model is None:
        return []
    similarity = detail[0].similarity
    length, speed = request.length / request.scale, request.speed / similarity.scale_of("speed")
    strips = [
        to_strip("The model's friction", length, speed, model),
        to_strip("Friction at full size", request.length, request.speed, full),
    ]
    is_towed = request.law == Froude() and request.scale >= 1 and length <= _LONGEST_MODEL
    if not (is_towed and {request.full.kind, request.model.kind} <= {"fresh", "sea"}):
        return strips
    # Runs in coefficients suit a model of any length. That study warns that they are stand-ins.
    area = FRIGATE["wetted_area"] * (length / FRIGATE["length"]) ** 2
    tank = {"length": carried(length), "wetted_area": float(f"{area:.3g}"), "water": model}
    inputs = {"runs": FRIGATE_RUNS, "model": tank, "scale": request.scale, "water": full}
    towing = Onward(
        "Enter this model's towing runs", "scaling/resistance", inputs | {"design_speed": request.speed}
    )
    return [towing, *strips]


def _water_of(material: FullMaterial) -> dict[str, Any] | None:
    """A material as the other studies' `water`, if it is a fluid."""
    if material.kind in ("fresh", "sea") and not (material.density or material.viscosity):
        return material.model_dump(include={"kind", "temperature", "salinity"})
    built = material.build()
    if built.viscosity is None:
        return None
    return {"density": carried(built.density), "viscosity": carried(built.viscosity)}
