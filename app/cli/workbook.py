"""A study's whole result as a workbook."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from app.core.jsonio import as_json
from app.core.run import Result
from app.core.spreadsheet import headings, rows_of, write_workbook
from solvers.common import Refusal


def result_workbook(study: str, result: Result, only: str | None = None) -> bytes:
    """Sheets for the summary, the warnings, every table (or `only` one) and the inputs."""
    result = as_json(result)
    tables, units = result["tables"], result["units"]
    if only and only not in tables:
        raise Refusal("table", f"This result has no table {only!r:.80}: choose one of {', '.join(tables)}.")
    summary = [(name, value, units.get(name)) for name, value in result["summary"].items()]
    warnings = [(warning["code"], warning["message"]) for warning in result["warnings"]]
    case = {"study": study, "version": result["version"], **result["inputs"]}
    sheets: dict[str, tuple[list[str], Iterable[Sequence[Any]]]] = {
        "summary": (["name", "value", "unit"], summary),
        "warnings": (["code", "message"], warnings),
        **{
            name: (headings(table, units), rows_of(table))
            for name, table in tables.items()
            if not only or name == only
        },
        "inputs": (["input", "value"], _leaves(case)),
    }
    book = io.BytesIO()
    write_workbook(book, sheets)
    return book.getvalue()


def _leaves(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Each plain value under its path, such as `section.y.3`."""
    if isinstance(value, Mapping | list):
        for key, part in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _leaves(part, f"{path}.{key}" if path else str(key))
    else:
        yield path, value
