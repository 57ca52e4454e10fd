"""Rows of three numbers, written in each format that the table reader knows. For tests and benchmarks."""

import io
import zipfile
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
import xlwt
from scipy.io import savemat

Rows: TypeAlias = Sequence[Sequence[float]]


def _lines(rows: Rows, separator: str, end: str = "\n") -> str:
    return "".join(separator.join(f"{value:.17e}" for value in row) + end for row in rows)


def labview(rows: Rows, segment: int = 1000) -> bytes:
    text = "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nX_Columns\tOne\n***End_of_Header***\t\n"
    for first in range(0, len(rows), segment):
        part = rows[first : first + segment]
        text += f"\t\nChannels\t2\t\t\nSamples\t{len(part)}\t{len(part)}\t\nY_Unit_Label\tN\tN\t\n"
        text += "***End_of_Header***\t\t\t\nX_Value\ta\tb\tComment\n" + _lines(part, "\t")
    return text.encode()


def catman(rows: Rows) -> bytes:
    head = (
        f"HBM_CATMAN_DATAFILE_40\n\nCHANNELS: 3\nSEPARATOR: 9\nMAXLINES: {len(rows)}\n\nc\ta\tb\ns\tN\tN\n\n"
    )
    return (head + _lines(rows, "\t", "\t\n").replace(".", ",")).encode()


def tecplot_points(rows: Rows) -> bytes:
    return (f'VARIABLES = "x", "a", "b"\nZONE T="z", I={len(rows)}, F=POINT\n' + _lines(rows, " ")).encode()


def tecplot_blocks(rows: Rows) -> bytes:
    values = [value for column in zip(*rows, strict=True) for value in column]
    body = _lines([values[at : at + 5] for at in range(0, len(values), 5)], " ")
    return f'VARIABLES = "x"\n"a"\n"b"\nZONE I={len(rows)}\n DATAPACKING=BLOCK\n{body}'.encode()


def openfoam(rows: Rows) -> bytes:
    return ("# Probe 0 (0 0 0)\n# Time\n" + "".join(f"{t!r}\t({a!r} {b!r})\n" for t, a, b in rows)).encode()


def fluent(rows: Rows) -> bytes:
    return ('"r-file"\n"Iteration" "a etc.."\n("Iteration" "a" "b")\n' + _lines(rows, " ")).encode()


def oscilloscope(rows: Rows) -> bytes:
    head = f"Model,DPO4104\nHorizontal Units,s\nRecord Length,{len(rows)}\nVertical Units,V,V\nTIME,CH1,CH2\n"
    return (head + _lines(rows, ",")).encode()


def digitizer(rows: Rows) -> bytes:
    """The first set holds the first two columns."""
    return ("a,,b,\nX,Y,X,Y\n" + _lines([(x, a, x, b) for x, a, b in rows], ",")).encode()


def matlab(rows: Rows) -> bytes:
    return saved_by_scipy(dict(zip("xab", np.array(rows).T, strict=True)), do_compression=True)


def saved_by_scipy(variables: dict[str, object], do_compression: bool = False) -> bytes:
    saved = io.BytesIO()
    savemat(saved, variables, do_compression=do_compression)  # type: ignore[arg-type, unused-ignore]
    return saved.getvalue()


def xls(rows: Rows) -> bytes:
    return xls_of({"Runs": [list("xab"), *rows]})


def xls_of(sheets: dict[str, Sequence[Sequence[object]]], change: Callable[..., object] = id) -> bytes:
    """`change` is given each sheet before the book is saved."""
    book, saved = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(number, column, value)
        change(sheet)
    book.save(saved)
    return saved.getvalue()


def ods(rows: Rows) -> bytes:
    return ods_of({"Runs": "".join(ods_row(*row) for row in [list("xab"), *rows])})


def ods_cell(value: object, attributes: str = "") -> str:
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value!r}"'
    return (
        f"<table:table-cell office:value-type={kind} {attributes}><text:p>{value}</text:p></table:table-cell>"
    )


def ods_row(*values: object, attributes: str = "") -> str:
    """A value that is already a cell's XML stands as it is."""
    cells = (str(value) if str(value).startswith("<") else ods_cell(value) for value in values)
    return f"<table:table-row {attributes}>{''.join(cells)}</table:table-row>"


def ods_of(sheets: dict[str, str]) -> bytes:
    names = ("office", "table", "text", "manifest")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    tables = "".join(
        f'<table:table table:name="{name}">{rows}</table:table>' for name, rows in sheets.items()
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet", zipfile.ZIP_STORED)
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
    return saved.getvalue()


TEXT_WRITERS = (labview, catman, tecplot_points, tecplot_blocks, openfoam, fluent, oscilloscope, digitizer)
WRITERS = (*TEXT_WRITERS, matlab, xls, ods)
