"""The report: one HTML file that needs nothing else, prints well, and holds its own case."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

from markupsafe import Markup
from pydantic import BaseModel

from app.core.case import Case
from app.core.form import Node, hidden, leaves
from app.core.formatting import significant
from app.core.run import Result, outputs, plain_inputs, table_models
from app.core.spreadsheet import rows_of
from app.core.study import AnyStudy
from app.core.templates import templates
from app.resources import STATIC, plotly_script

LONGEST_LIST = 60


def report(study: AnyStudy, request: BaseModel, result: Result) -> str:
    """`result` must have its figures."""
    scripts = [STATIC / "js" / name for name in ("plot-style.js", "report.js")]
    shown = [name for name, about in outputs(study.tables).items() if about["headline"]]
    timeline = result["timeline"]
    figures = sorted(result["figures"], key=lambda figure: figure["key"] not in study.front_page)
    return (
        templates()
        .get_template("report.html")
        .render(
            study=study,
            result=result,
            about=outputs(study.summary),
            inputs=list(_input_rows(study.form, result["inputs"])),
            tables=[_table(study, result, name) for name in shown if name in result["tables"]],
            instant=timeline and float(timeline["values"][timeline["start"]]),
            figures=[{**figure, "frames": {}} for figure in figures],
            case=Case(study, plain_inputs(request)).as_json(),
            date=datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
            plotly=Markup(plotly_script().read_text(encoding="utf-8")),
            script=Markup("\n".join(path.read_text(encoding="utf-8") for path in scripts)),
        )
    )


def _input_rows(root: Node, inputs: dict[str, Any]) -> Iterator[tuple[str, str, str]]:
    groups = {field["name"]: field["label"] for field in root["fields"]}
    unused = tuple(f"{path}." for path in hidden(root, inputs, inputs))
    for path, node, value in leaves(root, inputs):
        if f"{path}.".startswith(unused):
            continue
        labels = dict.fromkeys([groups[path.partition(".")[0]], node.get("label", path)])
        yield ": ".join(labels), path, _input_text(node, value)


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
    table = result["tables"][name]
    return {
        "key": name,
        "title": outputs(study.tables)[name]["label"],
        "help": outputs(study.tables)[name]["help"],
        "heading": [
            (
                result["labels"].get(column) or about.get(column, {}).get("label", column),
                result["units"][column],
            )
            for column in table
        ],
        "rows": [[None if value != value else value for value in row] for row in rows_of(table)],
    }
