import csv

import numpy as np
import pytest
import yaml
from hypothesis import assume, given
from hypothesis import strategies as st

from sim.errors import InfeasibleError
from sim.planning.ballast.case import BallastCase
from sim.planning.ballast.planner import plan_ballast
from sim.skidding.spec import SkidSpec
from sim.stability.strength import still_water
from sim.vessel import VesselSpec, build
from tests.support import barge_case, box_vessel

CRITERIA = ("stagewise", "global", "least-water")


def assert_balanced(case, tanks_t):
    """The true balance, worked out here from the case alone."""

    def sums(masses):
        rows = []
        for tank, mass in zip(case["tanks"], masses, strict=True):
            assert tank["min_t"] - 1e-9 <= mass <= tank["max_t"] + 1e-9
            keys = [row["mass_t"] for row in tank["table"]]
            rows.append(
                [
                    mass,
                    *(
                        mass * np.interp(mass, keys, [row[k] for row in tank["table"]])
                        for k in ("x_m", "y_m")
                    ),
                ]
            )
        return np.sum(rows, axis=0)

    start = sums([tank["initial_t"] for tank in case["tanks"]])
    for stage, masses in zip(case["stages"], tanks_t, strict=True):
        load = stage["mass_t"] * np.array([1, stage["x_m"], stage["y_m"]])
        assert (np.abs(sums(masses) + load - start) < [0.5, 20, 20]).all()


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize("name", ["ballast-box-tanks.yaml", "ballast-raked-tanks.yaml"])
def test_the_reference_cases(cli, reference, answers, name, criterion):
    got = cli("calc", "ballast", reference / name, "--criterion", criterion)
    assert_balanced(yaml.safe_load((reference / name).read_text()), got["tanks_t"])
    for key, value in answers[name].get(criterion, {}).items():
        assert got[key] == pytest.approx(value, rel=0.005)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_the_impossible_reference_case(cli, reference, criterion):
    message = cli("calc", "ballast", reference / "ballast-too-heavy.yaml", "--criterion", criterion, status=3)
    assert "stage 5 (travel 40 m)" in message and "pump out aft" in message


@given(st.integers(0, 10_000), st.integers(3, 6), st.integers(1, 6), st.floats(0.05, 0.25))
def test_plans_balance_and_each_criterion_wins_on_its_own_measure(seed, rows, stages, load):
    case = barge_case(seed, rows, stages, load)
    problem = BallastCase(**case).problem()
    try:
        stagewise = plan_ballast(problem, "stagewise")
    except InfeasibleError:
        assume(False)
    whole, least = plan_ballast(problem, "global"), plan_ballast(problem, "least-water")
    for plan in (stagewise, whole, least):
        assert_balanced(case, plan.tanks_t)
    assert whole.sum_squares_t2 <= stagewise.sum_squares_t2 * 1.0001
    assert least.moved_t <= min(stagewise.moved_t, whole.moved_t) * 1.0001


def test_global_is_no_worse_than_stagewise_with_very_fine_stages():
    problem = BallastCase(**barge_case(1, 4, 400, 0.12)).problem()
    whole, stagewise = plan_ballast(problem, "global"), plan_ballast(problem, "stagewise")
    assert whole.sum_squares_t2 <= stagewise.sum_squares_t2 * 1.0001


def two_tanks(stages, **aft):
    tanks = [
        {"name": name, "max_t": 1000, "initial_t": 500, "table": [{"mass_t": 0, "x_m": x, "y_m": 0}]}
        for name, x in (("aft", 0), ("fore", 100))
    ]
    tanks[0] |= aft
    return {
        "tanks": tanks,
        "stages": [{"travel_m": n + 1, "time_s": 3600 * (n + 1), "y_m": 0} | s for n, s in enumerate(stages)],
    }


def test_two_tanks_share_a_load_by_the_lever_rule_and_the_tide_adds_to_it():
    case = two_tanks([{"mass_t": 400, "x_m": 25, "tide_t": 100, "tide_x_m": 50}])
    assert plan_ballast(BallastCase(**case).problem(), "global").tanks_t[0] == pytest.approx(
        [250, 450], abs=0.01
    )


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize(
    ("second", "aft", "lack"),
    [
        ({"mass_t": 400, "x_m": 0}, {"rate_t_h": 200}, "pump rate"),
        ({"mass_t": 1200, "x_m": 50}, {}, "200 t of water to pump out"),
        ({"mass_t": 700, "x_m": 100}, {}, "pump out forward or capacity aft"),
        ({"mass_t": 100, "x_m": 50}, {"available": False}, "pump out aft"),
    ],
)
def test_an_impossible_job_names_the_stage_and_the_lack(criterion, second, aft, lack):
    case = two_tanks([{"mass_t": 100, "x_m": 100}, second], **aft)
    with pytest.raises(InfeasibleError, match=f"stage 2 .*{lack}"):
        plan_ballast(BallastCase(**case).problem(), criterion)


def test_the_csv_keeps_a_tank_name_as_text(cli, tmp_path):
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(two_tanks([{"mass_t": 400, "x_m": 25}], name="=1+1")))
    cli("calc", "ballast", tmp_path / "case.yaml", "-o", tmp_path / "plan.csv")
    header, _, stage = csv.reader((tmp_path / "plan.csv").read_text().splitlines())
    assert header == ["stage", "travel_m", "'=1+1", "fore"] and list(map(float, stage)) == pytest.approx(
        [1, 1, 200, 400], abs=0.01
    )


def test_shear_and_bending_of_a_box_barge():
    # A load W spread over the middle c of an even barge: shear W(L − c)/2L, and sagging moment W(L − c)/8.
    x_m, shear_t, bending_tm = still_water(build(VesselSpec(**box_vessel())), [(2000, 40, 60)], 5.0, 5.0)
    assert (shear_t.min(), shear_t.max(), bending_tm.min()) == pytest.approx((-800, 800, -20_000), rel=1e-3)
    assert (x_m[shear_t.argmin()], shear_t[-1], bending_tm[-1]) == pytest.approx((40, 0, 0), abs=1e-6)


def test_weight_comes_aboard_by_its_distribution_or_by_a_table():
    skid = {"mass_t": 900, "size_m": (20, 10, 10), "centre_z_m": 4, "y_m": 1}
    assert SkidSpec(**skid, distribution=[2, 1]).carried(15) == pytest.approx(
        (750, (600 * 10 + 150 * 2.5) / 750, 1)
    )
    rows = [{"travel_m": 10, "mass_t": 400, "x_m": 5}, {"travel_m": 20, "mass_t": 900, "x_m": 10, "y_m": 2}]
    assert SkidSpec(**skid, table=rows).carried(20) == pytest.approx((900, 10, 2))
