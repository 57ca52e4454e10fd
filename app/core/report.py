"""The report: one HTML file that needs nothing else, prints well, and holds its own case."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any, NamedTuple

from markupsafe import Markup
from pydantic import BaseModel

from app.core.case import Case
from app.core.form import Node, hidden, leaves
from app.core.formatting import fitting_unit, significant
from app.core.jsonio import as_json
from app.core.run import Result, outputs, plain_inputs, table_models
from app.core.study import AnyStudy
from app.core.templates import templates
from app.resources import STATIC, plotly_script
from app.units import PREFIXED, UNITS

LONGEST_LIST = 60
_MOST_LISTED_COLUMNS = 5


class _Input(NamedTuple):
    path: str
    node: Node
    value: Any


class _Column(NamedTuple):
    label: str
    unit: str
    values: list[Any]


def report(study: AnyStudy, request: BaseModel, result: Result) -> str:
    """`result` must have its figures."""
    scripts = [STATIC / "js" / name for name in ("plot-style.js", "report.js")]
    shown = [name for name, about in outputs(study.tables).items() if about["headline"]]
    timeline, inputs = result["timeline"], _used_inputs(study.form, result["inputs"])
    figures = sorted(result["figures"], key=lambda figure: figure["key"] not in study.front_page)
    return (
        templates()
        .get_template("report.html")
        .render(
            study=study,
            result=result,
            about=outputs(study.summary),
            inputs=list(_input_rows(study.form, inputs)),
            input_tables=[_input_table(key[1], columns) for key, columns in _wide_tables(inputs).items()],
            tables=[_table(study, result, name) for name in shown if name in result["tables"]],
            instant=timeline and float(timeline["values"][timeline["start"]]),
            figures=[{**figure, "frames": {}} for figure in figures],
            case=Case(study, plain_inputs(request)).as_json(),
            date=datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
            plotly=Markup(plotly_script().read_text(encoding="utf-8")),
            script=Markup("\n".join(path.read_text(encoding="utf-8") for path in scripts)),
        )
    )


def _used_inputs(root: Node, inputs: dict[str, Any]) -> list[_Input]:
    unused = tuple(f"{path}." for path in hidden(root, inputs, inputs))
    return [_Input(*leaf) for leaf in leaves(root, inputs) if not f"{leaf[0]}.".startswith(unused)]


def _wide_tables(inputs: list[_Input]) -> dict[tuple[str, str], list[_Input]]:
    """The filled columns of each table of inputs that has too many to read as lists, by path and caption."""
    tables: dict[tuple[str, str], list[_Input]] = {}
    for each in inputs:
        if "table" in each.node and each.value and len(each.value) <= LONGEST_LIST:
            tables.setdefault((each.path.rpartition(".")[0], each.node["table"]), []).append(each)
    return {key: columns for key, columns in tables.items() if len(columns) > _MOST_LISTED_COLUMNS}


def _input_rows(root: Node, inputs: list[_Input]) -> Iterator[tuple[str, str, str]]:
    groups, tabled = {field["name"]: field["label"] for field in root["fields"]}, _wide_tables(inputs)
    for path, node, value in inputs:
        if (path.rpartition(".")[0], node.get("table")) not in tabled:
            labels = dict.fromkeys([groups[path.partition(".")[0]], node.get("label", path)])
            yield ": ".join(labels), path, _input_text(node, value)


def _input_table(caption: str, columns: list[_Input]) -> dict[str, Any]:
    named = [
        _Column(node["label"], node["unit"], [node.get("labels", {}).get(cell, cell) for cell in cells])
        for _, node, cells in columns
    ]
    return {"key": "given", "title": caption, "help": "", **_laid_out(named)}


def _input_text(node: Node, value: Any) -> str:
    if value is None:
        return str(node.get("absent", "not given"))
    values = value if isinstance(value, list) else [value]
    if len(values) > LONGEST_LIST or any(isinstance(item, list | dict) for item in values):
        return f"{len(values)} entries, kept in the case"
    labels = node.get("labels", {})
    text = ", ".join(labels.get(str(item)) or significant(item, 6) for item in values)
    return f"{text} {node.get('unit', '')}".strip() if values else "none"


def _table(study: AnyStudy, result: Result, name: str) -> dict[str, Any]:
    about = outputs(table_models(study.tables)[name])
    columns = [
        _Column(
            result["labels"].get(column) or about.get(column, {}).get("label", column),
            result["units"][column],
            as_json(values),
        )
        for column, values in result["tables"][name].items()
    ]
    return {
        "key": name,
        "title": outputs(study.tables)[name]["label"],
        "help": outputs(study.tables)[name]["help"],
        **_laid_out(columns),
    }


def _laid_out(columns: list[_Column]) -> dict[str, Any]:
    """Each column in the unit that suits its size."""
    heading, cells = [], []
    for label, unit, values in columns:
        if unit in PREFIXED and (largest := max((abs(value) for value in values if value), default=0)):
            unit = fitting_unit(largest, unit)
            values = [value and value / UNITS[unit].size for value in values]
        heading.append((label, unit))
        cells.append(values)
    return {"heading": heading, "rows": list(zip(*cells, strict=True))}
