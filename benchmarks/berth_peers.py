"""The moored ship beside MoorPy and MoorDyn, on the taut reference berth: `make bench-peer`.

Neither is a dependency of Hullforce. Neither has fenders or a ship's motion, so those are added here. Only
the time spent inside MoorDyn is counted. MoorDyn also models the lines' own weight and dynamics.
"""

import importlib.util
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import root

from solvers.common import Array
from solvers.passing.berth.dynamics import warm_up
from solvers.passing.berth.statics import settle
from tests.solvers.passing.berth.reference import HISTORY, SHIP, moored, mooring

BERTH = mooring()
FAIRLEADS = np.array([line.fairlead for line in BERTH.lines])
STEADY_LOADS = [(0, 0, 0), (4e5, 0, 0), (0, 1.5e6, 0), (-3e5, 8e5, 4e7), (2e5, -1e6, -3e7)]
SEGMENTS, LINE_MASS, COUPLING_STEP = 4, 3.0, 0.1
"""MoorDyn's lines are coarse, and its step of 1.25 ms is near the 2 ms at which it fails. Mass in kg/m."""


def fenders(position: Array) -> Array:
    x, y, yaw = position
    arms, curve = BERTH.fenders.x - x, BERTH.fenders.curve
    reactions = np.interp(-(y + arms * yaw), curve.give, curve.force)
    return np.array([0.0, reactions.sum(), arms @ reactions])


def moorpy_system() -> Any:
    import moorpy

    system = moorpy.System(depth=1000.0)
    system.addBody(-1, np.zeros(6))
    for line in BERTH.lines:
        # MoorPy's catenary needs some weight.
        kind = {"name": "rope", "EA": line.rope.slopes[0], "w": 0.01, "m": 0.001, "d_vol": 0.0}
        system.addPoint(1, np.array(line.bollard))
        system.addPoint(1, np.array(line.fairlead), body=1)
        count = len(system.pointList)
        system.addLine(line.length, kind, pointA=count - 1, pointB=count)
    system.initialize()
    return system


def moorpy_tensions(system: Any, load: Array) -> Array:
    """At MoorPy's own equilibrium, found from a position that owes nothing to ours."""
    scale = np.array([1.0, 1.0, 100.0])

    def unbalanced(scaled: Array) -> Array:
        x, y, yaw = position = scaled / scale
        system.bodyList[0].setPosition(np.array([x, y, 0, 0, 0, yaw]))
        for line in system.lineList:
            line.staticSolve(tol=1e-9)
        lines = system.bodyList[0].getForces(lines_only=True)[[0, 1, 5]]
        return np.asarray((lines + fenders(position) + load) / scale / 1e6)

    found = root(unbalanced, np.array([0.01, -0.01, 0.01]), options={"eps": 1e-6, "factor": 1.0})
    assert np.abs(unbalanced(found.x)).max() < 1e-5
    return np.array([line.TB for line in system.lineList])


def compare_statics() -> None:
    system, rig, worst = moorpy_system(), moored(BERTH).rest.rig, 0.0
    for load in np.array(STEADY_LOADS, float):
        rest, theirs = settle(rig, load), moorpy_tensions(system, load)
        assert rest
        # A slack line has only its weight in MoorPy.
        worst = max(worst, float((abs(rest.tensions - theirs) / np.maximum(theirs, 1e4)).max()))
    print(
        f"MoorPy: static tensions under {len(STEADY_LOADS)} loads within {100 * worst:.2g} % (target: 0.1 %)"
    )


def fairleads_at(position: Array) -> Array:
    turned = (FAIRLEADS[:, 0] + 1j * FAIRLEADS[:, 1]) * np.exp(1j * position[2])
    return np.column_stack([position[0] + turned.real, position[1] + turned.imag, FAIRLEADS[:, 2]])


def moordyn_input(position: Array) -> str:
    count = len(BERTH.lines)
    ends = [("Fixed", line.bollard) for line in BERTH.lines] + [
        ("Coupled", at) for at in fairleads_at(position)
    ]
    sections = {
        "LINE TYPES": [
            "Name Diam Mass EA BA EI Cd Ca CdAx CaAx",
            "(-) (m) (kg/m) (N) (-) (-) (-) (-) (-) (-)",
            f"rope 0.001 {LINE_MASS} {BERTH.lines[0].rope.slopes[0]} -0.1 0 0 0 0 0",
        ],
        "POINTS": [
            "ID Type X Y Z Mass Volume CdA Ca",
            "(-) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)",
            *(f"{number} {kind} {x} {y} {z} 0 0 0 0" for number, (kind, (x, y, z)) in enumerate(ends, 1)),
        ],
        "LINES": [
            "ID LineType AttachA AttachB UnstrLen NumSegs Outputs",
            "(-) (-) (-) (-) (m) (-) (-)",
            *(
                f"{n} rope {n} {n + count} {line.length} {SEGMENTS} -"
                for n, line in enumerate(BERTH.lines, 1)
            ),
        ],
        "OPTIONS": [
            "0.00125 dtM",
            "100 WtrDpth",
            "0 writeLog",
            "5 TmaxIC",
            "1 disableOutput",
            "1 disableOutTime",
        ],
        "END": [],
    }
    return "A berth\n" + "".join(
        f"----- {name} -----\n" + "\n".join([*rows, ""]) for name, rows in sections.items()
    )


def moordyn_passage(start: Array) -> tuple[Array, float]:
    """Each line's peak tension, and the CPU seconds inside MoorDyn's steps."""
    import moordyn

    position, velocity, peaks, spent = start.copy(), np.zeros(3), np.zeros(len(FAIRLEADS)), 0.0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "berth.txt"
        path.write_text(moordyn_input(start))
        system = moordyn.Create(str(path))
        moordyn.SetVerbosity(system, moordyn.LEVEL_ERR)
        moordyn.Init(system, fairleads_at(position).ravel(), np.zeros(FAIRLEADS.size))
        for now in np.arange(HISTORY.time[0], HISTORY.time[-1], COUPLING_STEP):
            before, position = fairleads_at(position), position + COUPLING_STEP * velocity
            after = fairleads_at(position)
            ends, speeds = before.ravel().tolist(), ((after - before) / COUPLING_STEP).ravel().tolist()
            started = time.process_time()
            answer = moordyn.Step(system, ends, speeds, now, COUPLING_STEP)
            spent += time.process_time() - started
            pulls, arms = np.reshape(answer, (-1, 3)), after[:, :2] - position[:2]
            lines = np.r_[pulls[:, :2].sum(axis=0), arms[:, 0] @ pulls[:, 1] - arms[:, 1] @ pulls[:, 0]]
            load = [np.interp(now + COUPLING_STEP, HISTORY.time, row) for row in HISTORY.loads]
            force = lines + fenders(position) + load - SHIP.damping * velocity
            velocity = velocity + COUPLING_STEP * force / np.diag(SHIP.inertia)
            peaks = np.maximum(peaks, np.linalg.norm(pulls, axis=1))
        moordyn.Close(system)
    return peaks, spent


def compare_dynamics() -> None:
    started = time.process_time()
    ship = moored(mooring())
    peaks = ship.converged(HISTORY, None)[0].peaks
    ours = time.process_time() - started
    assert peaks
    theirs, spent = moordyn_passage(ship.rest.position)
    print(
        f"MoorDyn, with {SEGMENTS} segments a line: {spent:.2f} s. Ours, with equilibrium and the check at "
        f"half the step: {1e3 * ours:.1f} ms, or {spent / ours:.0f} times faster (target: 30). "
        f"Line peaks agree within {100 * abs(peaks.tensions / theirs - 1).max():.2g} %. "
        "MoorDyn also models the lines' own dynamics."
    )


def main() -> None:
    if not all(importlib.util.find_spec(name) for name in ("moorpy", "moordyn")):
        print("MoorPy and MoorDyn are not installed: `make bench-peer` compares with them.")
        return
    warm_up()
    compare_statics()
    compare_dynamics()


if __name__ == "__main__":
    main()
