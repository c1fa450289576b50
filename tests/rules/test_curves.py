import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orc_results
from orc_results.model.race import Leg
from orc_results.rules.curves import Curves
from orc_results.rules.legs import Polars
from orc_results.rules.navigation import rhumb_line, wind_angle
from tests.support import TWO_BOATS, WINDS, write

ROW = dict(zip(WINDS, [900, 720, 600, 560, 530, 510, 480], strict=True))


def textbook_spline(row, wind):
    """Solves for the four coefficients of every piece, which is not how the package does it."""
    nodes = [0, *row, 10000]
    speeds = [0, *(3600 / each for each in row.values())]
    speeds.append(speeds[-1])
    count = len(nodes) - 1
    matrix, right = np.zeros((4 * count, 4 * count)), np.zeros(4 * count)
    for piece in range(count):
        h, at = nodes[piece + 1] - nodes[piece], 4 * piece
        matrix[at, at], right[at] = 1, speeds[piece]
        matrix[at + 1, at : at + 4], right[at + 1] = [1, h, h * h, h**3], speeds[piece + 1]
        if piece < count - 1:
            matrix[at + 2, at : at + 6] = [0, 1, 2 * h, 3 * h * h, 0, -1]
            matrix[at + 3, at : at + 7] = [0, 0, 2, 6 * h, 0, 0, -2]
    matrix[-2, 3] = matrix[-1, -1] = 1
    piece = max(at for at in range(count) if nodes[at] <= wind)
    return np.polyval(np.linalg.solve(matrix, right)[4 * piece : 4 * piece + 4][::-1], wind - nodes[piece])


@pytest.mark.parametrize("wind", [3, 6, 6.7, 9.2, 13, 17.5, 20, 23])
def test_the_curve_is_the_spline_of_speed_whatever_the_other_boats_winds(wind):
    wider = {4: 1300, **ROW, 24: 470}
    curves = Curves([ROW, wider])
    expected = [textbook_spline(ROW, wind), textbook_spline(wider, wind)]
    assert curves.speed(curves.everyone, np.asarray(float(wind))).tolist() == pytest.approx(
        expected, abs=1e-7
    )


def test_implied_wind_is_held_to_the_table():
    curves = Curves([ROW] * 3)
    winds, _ = curves.implied_wind(curves.everyone, 3600 / np.array([1000, 560, 400]))
    assert winds.tolist() == pytest.approx([6, 12, 20], abs=1e-4)


@given(
    st.floats(3, 6),
    st.lists(st.floats(0.15, 1.2), min_size=4, max_size=4),
    st.lists(st.floats(-0.4, 0.6), min_size=2, max_size=2),
    st.floats(-0.1, 1.1),
)
def test_every_real_shaped_curve_gives_a_wind(first, rises, top, share):
    speeds = np.cumsum([first, *rises, *top])
    row = dict(zip(WINDS, 3600 / speeds, strict=True))
    curves, speed = Curves([row]), speeds.min() + share * np.ptp(speeds)
    (wind,), _ = curves.implied_wind(curves.everyone, np.array([speed]))
    assert 6 <= wind <= 20
    if 0.001 < share < 0.999:
        assert textbook_spline(row, wind) == pytest.approx(speed, abs=3e-5)


def test_where_bisection_misses_the_lowest_wind_is_taken():
    row = dict(zip(WINDS, 3600 / np.array([5, 6.5, 7.5, 7.0, 6.8, 6.7, 6.6]), strict=True))
    curves = Curves([row])
    (wind,), (missed,) = curves.implied_wind(curves.everyone, np.array([7.2]))
    assert missed
    assert 8 < wind < 10
    assert textbook_spline(row, wind) == pytest.approx(7.2, abs=1e-4)


@pytest.fixture
def polars(tmp_path):
    regatta = orc_results.load(write(tmp_path, TWO_BOATS, {"regatta.yaml": ""}))
    return Polars(regatta.boats["EX 1"].certificates)


def test_a_leg_in_ten_knots(polars):
    def allowance(angle):
        return polars.allowances(angle)[2]

    def cosine(degrees):
        return math.cos(math.radians(degrees))

    assert allowance(30) == pytest.approx(640 * cosine(30))
    assert allowance(170) == pytest.approx(560 * cosine(10))
    assert allowance(60) == pytest.approx(430)
    speeds = [3600 / 640 / cosine(40), 3600 / 430, 3600 / 420, 3600 / 560 / cosine(32)]
    assert allowance(90) == pytest.approx(3600 / np.polyval(np.polyfit([40, 60, 120, 148], speeds, 3), 90))


@pytest.mark.parametrize(("sets", "knots"), [(0, 1), (180, -1)])
def test_a_current_along_the_leg_adds_to_her_speed(polars, sets, knots):
    leg = Leg(
        distance=1, bearing=0, wind_direction=60, wind_angle=60, current_direction=sets, current_speed=1
    )
    assert polars.leg_allowances(leg)[2] == pytest.approx(3600 / (3600 / 430 + knots))


def test_a_current_across_a_beat_costs_nothing_inside_the_laylines(polars):
    leg = Leg(distance=1, bearing=0, wind_direction=0, wind_angle=0, current_direction=90, current_speed=1)
    assert polars.leg_allowances(leg)[2] == pytest.approx(640)


def test_a_cross_current_turns_her_towards_it(polars):
    # Steering 10° to port of the leg puts a wind from 50° at 60°, where she makes 3600 / 430 knots.
    speed = 3600 / 430
    current = speed * math.sin(math.radians(10))
    leg = Leg(
        distance=1, bearing=0, wind_direction=50, wind_angle=50, current_direction=90, current_speed=current
    )
    assert polars.leg_allowances(leg)[2] == pytest.approx(3600 / (speed * math.cos(math.radians(10))))


def test_angles_and_distances():
    assert [wind_angle(*pair) for pair in ((10, 350), (350, 10), (160, 340))] == [20, 20, 180]
    # On WGS 84 a degree of the equator is 111.319 km, and one of longitude at 60° is 55.800 km.
    assert [float(each) for each in rhumb_line((0, 179.5), (0, -179.5))] == [60.11, 90]
    assert [float(each) for each in rhumb_line((60, 25), (60, 24))] == [30.13, 270]
    assert [float(each) for each in rhumb_line((60.5, 24), (59.5, 24))] == [60.16, 180]
