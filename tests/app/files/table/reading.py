"""What the tests of the table reader share."""

from pathlib import Path

import numpy as np

from app.files.table import read_table

FILES = Path(__file__).parent / "files"


def read(content, **options):
    return read_table(content.encode() if isinstance(content, str) else content, **options)


def stored(name, **options):
    return read_table((FILES / name).read_bytes(), **options)


def values(table):
    return [
        column if isinstance(column, list) else [None if np.isnan(x) else x for x in column]
        for column in table.columns.values()
    ]


def named(table):
    return dict(zip(table.columns, values(table), strict=True))


def noted(table, words):
    return any(words in note for note in table.notes)
