"""A passage in a seaway and a GM survey, as a scenario lists them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from instructor.tasks.base import Task, TaskSpec
from instructor.tasks.rolling.passage import PassageTask
from instructor.tasks.rolling.survey import SurveyTask
from sim.errors import KeyedError
from sim.files.spec import Positive
from sim.planning.limits import Limits
from sim.planning.situation import Situation
from sim.vessel import build
from sim.weather.spec import Bearing

if TYPE_CHECKING:
    from instructor.scenario.spec import Scenario


class PassageSpec(TaskSpec):
    course_deg: Bearing
    distance_m: Positive  # to make good along the course

    SIGNALS = (
        *("made_good_m", "to_go_m", "course_deg", "heading_deg", "speed_m_s", "helm", "main"),
        *("expected_deg", "best_deg", "tank", "tank_t", "tank_target_t"),
    )

    def check(self, scenario: "Scenario") -> None:
        if not {"main", "rudder"} <= {thruster.role for thruster in scenario.vessel.thrusters}:
            raise KeyedError(("kind",), "a passage needs a vessel with a main engine and a rudder")
        if scenario.start.moored:
            raise KeyedError(("kind",), "a passage needs `moored: false` under `start`")

    def words(self, scenario: "Scenario", signals: Mapping[str, float]) -> dict[str, str]:
        tanks = list(build(scenario.vessel).tanks.values())
        tank = tanks[round(signals["passage.tank"])] if tanks else None
        return {"tank": tank.name if tank else "", "tank_id": tank.id if tank else ""}

    def plan(self, situation: Situation, limits: Limits) -> Task:
        return PassageTask(situation, self.course_deg, self.distance_m, limits)


class SurveySpec(TaskSpec):
    """GM is hidden, and the cadet finds it twice."""

    SIGNALS = (
        *("shifted_t", "lever_m", "heel_deg", "c", "pump", "inclining_gm_m", "rolling_gm_m", "period_s"),
        *("inclining_answer_m", "rolling_answer_m", "inclining_error_pct", "rolling_error_pct"),
    )

    def check(self, scenario: "Scenario") -> None:
        if not scenario.start.can_sally or not any(pump.between for pump in scenario.vessel.pumps):
            raise KeyedError(
                ("kind",), "a survey needs a vessel with a heeling pump, and `can_sally: true` under `start`"
            )

    def plan(self, situation: Situation, limits: Limits) -> Task:
        return SurveyTask(situation)
