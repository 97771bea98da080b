import math

import numpy as np
import pytest

from instructor.scenario.load import load_scenario
from instructor.session import Session
from sim.planning.lift.review import procedure, review
from sim.planning.lift.schedule import Pair, quickest
from sim.planning.rates import moment_rate_tm_s, travel_m_s
from sim.stability.hand import Hook, LiftCase, work_out
from tests.support import MASS, QUAY, UNDAMPED, box_vessel, crane, hang, run, simulate, variant


def test_the_reference_lift(cli, reference, answers):
    got = cli("calc", "lift", reference / "lift.yaml")
    assert {key: got[key] for key in answers["lift.yaml"]} == pytest.approx(answers["lift.yaml"], rel=1e-3)


def test_a_load_already_on_board_loses_m_l_over_displacement():
    hook = Hook(load_t=100, tip_y_m=-10, tip_z_m=40, from_z_m=10)
    result = work_out(
        LiftCase(
            displacement_t=10_000, draught_m=5, gm_m=2, waterplane_area_m2=2000, tank_lever_m=20, hooks=[hook]
        )
    )
    assert (result.sinkage_m, result.gm_lifted_m, result.heel_deg) == pytest.approx(
        (0, 1.7, math.degrees(math.atan(1000 / 17_000)))
    )


def roll_after_a_ramp_deg(times, **vessel):
    simulation = simulate(box_vessel(**vessel))
    period_s = simulation.signals()["roll_period_s"]
    rate = moment_rate_tm_s(0.3, 2 * math.pi / period_s, MASS, 2.0)
    heels = []
    for step in range(round(4 * period_s * 50)):  # the worst ramp lasts an odd number of half periods
        simulation.kernel.body.twist(9.81 * times * rate * min(step / 50, period_s / 2), 0, 0)
        simulation.step()
        heels.append(math.degrees(simulation.kernel.body.roll_rad))
    return np.ptp(heels[len(heels) // 8 :]) / 2


def test_a_ramp_at_the_permissible_rate_stays_within_the_predicted_roll_and_a_faster_one_does_not():
    assert roll_after_a_ramp_deg(1) < 0.3 < roll_after_a_ramp_deg(6) / 3


def test_without_damping_the_worst_ramp_reaches_the_bound():
    assert roll_after_a_ramp_deg(1, dynamics=UNDAMPED) == pytest.approx(0.3, rel=0.005)


def test_travel_at_the_permissible_speed_stays_within_the_predicted_swing():
    piece = {
        "id": "load",
        "mass_t": 5,
        "size_m": [2, 2, 1],
        "sling_m": 1,
        "at": {"place": "quay", "x_m": 50, "y_m": 15},
    }
    simulation = simulate(
        box_vessel(6, cranes=[crane(swing_damping_ratio=0, run_up_s=0.1)]), port=QUAY, cargo=[piece]
    )
    hook, _ = hang(simulation)
    for levers, seconds in (
        ({"crane1.hoist": 1}, 10),
        ({"crane1.slew": travel_m_s(1.5, hook.wire_m) / (15 * math.radians(1.5))}, 5.6),
    ):
        simulation.set_levers(levers)
        run(simulation, seconds)
    simulation.set_levers({})
    assert 1.3 < run(simulation, 25, "hoisting_angle_deg").max() <= 1.5


def test_the_schedule_pumps_ahead_inside_the_band():
    # 1000 t·m comes in the last step, and the pump gives 10 t·m a second. The band of 200 t·m is used twice.
    least, moment, band = np.array([30.0, 1.0]), np.array([0.0, -1000.0]), np.array([200.0, 200.0])
    durations, water = quickest(least, moment, band, [Pair("p", "P", "S", 20, 0.5)], [(-100, 100)], 1e3)
    assert durations == pytest.approx([30, 60]) and water[:, 0] == pytest.approx([10, 40])


@pytest.mark.parametrize(
    ("mass_t", "y_m", "changes", "limit"),
    [
        (245, 18.5, {}, "load chart"),
        (50, 60, {}, "outreach"),
        (160, 18.5, {"limits": {"gm_m": 3}}, "GM"),
        (
            160,
            18.5,
            {
                "start": {
                    "weights": [{"mass_t": 5000, "x_m": 70, "z_m": 5}],
                    "ballast_t": {"3P": 40, "3S": 40},
                }
            },
            "heel",
        ),
    ],
)
def test_an_impossible_lift_names_the_limit(cli, tmp_path, mass_t, y_m, changes, limit):
    cargo = [
        {
            "id": "transformer",
            "mass_t": mass_t,
            "size_m": [8, 4, 4],
            "at": {"place": "quay", "x_m": 84, "y_m": y_m},
        }
    ]
    assert f"The limit is {limit}:" in cli("check", variant(tmp_path, cargo=cargo, **changes), status=3)


def test_the_tender_ship_is_unsafe_until_ballasted_and_the_plan_agrees_with_the_hand():
    session = Session(load_scenario("tender-ship"))
    plan, limits = session.task.plan, session.scenario.limits
    before, after = (
        review(plan, {**plan.before.tanks_t, **extra}, limits) for extra in ({}, plan.first_ballast_t)
    )
    assert before.stages[1].gm_m < limits.gm_m < after.stages[1].gm_m
    assert before.stages[0].gm_m < before.gm_needed_m
    assert after.stages[1].gm_m == pytest.approx(work_out(after.case).gm_lifted_m, abs=0.03)
    assert after.stages[1].counter_ballast_t == pytest.approx(
        work_out(after.case).counter_ballast_t, rel=0.02
    )
    assert procedure(plan) == "loading-high"
