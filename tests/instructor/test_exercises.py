"""Every shipped exercise is played to its end."""

import pytest

from instructor.operators import OPERATORS, play, play_until
from instructor.scenario.load import load_scenario
from instructor.session import Session
from sim.orders import Command, Event, Orders
from tests.support import exercises, variant

FLOWN = ("barge-loadout", "loadout-tide")  # test_loadout.py has the expert play these
ONE_OF_EACH_KIND = (
    "first-lift",
    "barge-loadout",
    "pivot-turn",
    "berthing-crosswind",
    "roll-watch",
    "roll-period-test",
)


@pytest.mark.parametrize("name", exercises(lambda name: name in FLOWN))
def test_the_expert_scores_90(cli, name):
    result = cli("run", name, "--operator", "expert")
    assert result["passed"] and result["score"] >= 90, result["penalties"]
    assert result["ballast_moved_t"] >= 0.97 * result["ballast_optimal_t"]


def failure(cli, name, operator):
    result = cli("run", name, "--operator", operator)
    assert not result["passed"]
    assert sum(penalty["points"] for penalty in result["penalties"]) == pytest.approx(
        100 - result["score"], abs=0.1
    )
    assert all(penalty["reason"] for penalty in result["penalties"])
    return result


@pytest.mark.parametrize("name", exercises())
def test_haste_fails(cli, name):
    assert failure(cli, name, "hasty")["penalties"]


@pytest.mark.parametrize("name", exercises(lambda name: name not in ONE_OF_EACH_KIND))
def test_idleness_earns_nothing(cli, name):
    assert failure(cli, name, "idle")["score"] == 0


def test_the_expert_plays_a_lift_that_an_instructor_wrote(cli, tmp_path):
    cargo = [
        {
            "id": "crate",
            "mass_t": 70,
            "size_m": [6, 5, 3],
            "turned_deg": 30,
            "at": {"place": "quay", "x_m": 30, "y_m": 26},
        }
    ]
    task = {
        "kind": "lift",
        "cargo": "crate",
        "cranes": ["crane2"],
        "to": {"place": "ship", "x_m": 60, "y_m": -2},
    }
    result = cli("run", variant(tmp_path, cargo=cargo, tasks=[task], scoring={}))
    assert result["passed"] and result["score"] >= 90


@pytest.mark.parametrize("seed", [1, pytest.param(2, marks=pytest.mark.thorough)])
@pytest.mark.parametrize(
    "name",
    exercises(lambda name: name not in ("hold-discharge", "roll-watch", "roll-period-test", "gusty-lift")),
)
def test_the_expert_scores_90_on_other_seeds(cli, name, seed):
    result = cli("run", name, "--seed", seed)
    assert result["passed"] and result["score"] >= 90, result["penalties"]


def test_calling_a_lift_off_in_calm_weather_does_not_pass():
    session, expert = Session(load_scenario("first-lift")), OPERATORS["expert"]()
    play_until(session, expert, 100)
    session.order(Orders({}, (Command("call_off"),)))
    result = play(session, "expert")
    assert not result.passed and "needless-stop" in {penalty.rule for penalty in result.penalties}


@pytest.mark.parametrize(("wind_m_s", "ends"), [(14, True), (5, False)])
def test_only_a_gale_lets_a_lift_be_called_off_before_hooking_on(wind_m_s, ends):
    session = Session(load_scenario("first-lift"))
    session.inject(Event("weather", "wind_m_s", wind_m_s))
    play_until(session, OPERATORS["idle"](), 20)
    session.order(Orders({}, (Command("call_off"),)))
    play_until(session, lambda _: Orders({"heeling": session.signals["lift.pump_lever"]}), 200)
    assert bool(session.result and session.result.passed) == ends
