"""Solving `passing/harbour` in tests, and its reference tables."""

import csv
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from app.core.run import run

LOADS = ("surge", "sway", "yaw")


def reference(name, **chosen):
    """The rows of tests/reference/harbour_<name>.csv with these values, as columns of numbers."""
    lines = (
        (Path(__file__).parent / "reference" / f"harbour_{name}.csv").read_text(encoding="utf-8").splitlines()
    )
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    rows = [row for row in rows if all(row[key] == str(value) for key, value in chosen.items())]
    return {key: np.array([float(row[key] or "nan") for row in rows]) for key in rows[0] if key != "case"}


def solve(inputs, **changes):
    return run("passing/harbour", {**inputs, **changes})


def curves(result, times, table="loads", columns=LOADS):
    """Of the only moored ship or gauge, at these times: [column, time]."""
    values = result["tables"][table]
    return CubicSpline(values["time"], [values[name] for name in columns], axis=1)(times)


def deviation(ours, expected):
    """The largest among the curves, each as a share of its own peak."""
    return float((np.abs(ours - np.asarray(expected)).max(axis=-1) / np.abs(expected).max(axis=-1)).max())
