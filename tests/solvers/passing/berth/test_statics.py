import math
from dataclasses import replace

import numpy as np
import pytest

from solvers.passing.berth.materials import FENDERS, curve_through, elastic, rated_deflection, typical_fender
from solvers.passing.berth.mooring import Line
from solvers.passing.berth.statics import make_fast, settle, wind_held
from solvers.passing.berth.weather import WINDAGES, Windage
from tests.solvers.passing.berth.reference import case, mooring

CALM = np.zeros(3)


def tended(berth, pretensions):
    pairs = zip(berth.lines, pretensions, strict=True)
    lines = [line if pull is None else replace(line, length=None, pretension=pull) for line, pull in pairs]
    return replace(berth, lines=tuple(lines))


def test_pretensions_that_balance_are_found_again():
    wanted = case()["expected"]["rest_tension"]
    rig, found = make_fast(tended(mooring(), wanted))
    assert found == pytest.approx(wanted, rel=0.01)
    assert settle(rig, CALM).tensions == pytest.approx(found, rel=1e-5)


def test_pretensions_that_do_not_balance_are_met_by_least_squares():
    rig, found = make_fast(tended(mooring(), [2e5] * 12))
    ahead = rig.leads(CALM)[1][0]
    assert found / 2e5 == pytest.approx(1 - ahead * ahead.sum() / (ahead @ ahead), abs=0.005)


def test_one_tended_line_among_fixed_ones_gets_its_pretension():
    assert make_fast(tended(mooring(), [None] * 4 + [3e5] + [None] * 7))[1][4] == pytest.approx(
        3e5, rel=0.005
    )


def test_a_line_parts_after_the_others_were_set():
    whole = tended(mooring(), [2e5] * 12)
    parted = replace(whole, lines=(replace(whole.lines[0], parted=True), *whole.lines[1:]))
    rig, _ = make_fast(parted)
    assert rig.lengths == pytest.approx(make_fast(whole)[0].lengths)
    assert settle(rig, CALM).tensions[0] == 0


def test_rope_tail_and_deck_stretch_in_series_along_a_certificates_curve():
    rope = curve_through([0.004, 0.006, 0.007], [1e5, 2e5, 3e5])
    line = Line((0, 0, 0), (50, 0, 0), rope, 1e6, 5e5, deck_length=10, tail_length=11, tail=elastic(5e6))
    for tension, strain in (5e4, 0.002), (2.5e5, 0.0065), (5e5, 0.009):
        stretch = (40 - 11 + 10) * strain + 11 * tension / 5e6
        assert line.spring(40).force_at(stretch) == pytest.approx(tension)
        assert line.length_for(tension, 40 + stretch) == pytest.approx(40)


@pytest.mark.parametrize("kind", FENDERS)
def test_the_rated_deflection_read_from_a_curve_is_the_catalogues(kind):
    curve, rated = typical_fender(kind, 2.0, 1e6)
    assert rated_deflection(curve) == pytest.approx(rated)


def test_any_load_that_the_lines_oppose_finds_a_stable_equilibrium():
    chance = np.random.default_rng(1)
    for _ in range(60):
        berth = mooring()
        lines = [
            replace(
                line, length=line.length + chance.uniform(-0.1, 1), rope=elastic(10 ** chance.uniform(7, 8.5))
            )
            for line in berth.lines
        ]
        load = chance.normal(size=3) * [5e5, 1.5e6, 4e7] * 10 ** chance.uniform(-3, 0)
        rest = settle(make_fast(replace(berth, lines=tuple(lines)))[0], load)
        assert (rest.rig.restoring(rest.position) + load) / [1, 1, 60] == pytest.approx(CALM, abs=1.0)
        stiffness = rest.stiffness() / np.outer([1, 1, 60], [1, 1, 60])
        assert np.linalg.eigvalsh(stiffness + stiffness.T)[0] > -1e3


def test_there_is_no_equilibrium_once_every_brake_slips():
    berth = mooring()
    rig, _ = make_fast(replace(berth, lines=tuple(replace(line, brake=3e5) for line in berth.lines)))
    assert settle(rig, np.array([0, 1e6, 0])) is not None
    assert settle(rig, np.array([0, 12 * 3e5, 0])) is None


def test_the_wind_held_brings_the_worst_part_to_its_limit():
    rig, windage = make_fast(mooring())[0], Windage(WINDAGES["tanker_ballast"], 250, 3000, 12000)
    for angle in np.radians([90, 200, 270, 315]):
        speed, _ = wind_held(rig, CALM, windage.load(1.0, angle))
        held, beyond = (
            settle(rig, windage.load(each, angle)).peaks.worst.share for each in (speed, speed + 0.02)
        )
        assert held <= 1 < beyond


def test_wind_is_blendermanns_formula_by_hand():
    """30° off the port bow at 20 m/s: q = 245 Pa, and D = 1 − 0.2 (1 − 0.27 / 0.7) 0.75 = 0.907857."""
    windage = Windage(WINDAGES["tanker"], 250, frontal_area=900, side_area=3000, centre=-10)
    sway = -245 * 3000 * 0.7 * 0.5 / 0.907857
    by_hand = np.array([-245 * 900 * 0.9 * 0.866025 / 0.907857, sway, sway * (-10 + 45 * math.pi / 3)])
    assert windage.load(20, math.radians(30)) == pytest.approx(by_hand, rel=1e-5)
    assert windage.load(20, math.radians(330)) == pytest.approx(by_hand * [1, -1, -1], rel=1e-5)
    assert windage.load(20, math.pi)[0] == pytest.approx(245 * 900 * 0.55)
