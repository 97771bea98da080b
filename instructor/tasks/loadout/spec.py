"""A load-out as a scenario lists it."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from pydantic import Field

from instructor.tasks.base import Task, TaskSpec
from sim.errors import InfeasibleError, KeyedError
from sim.files.spec import Positive
from sim.planning.limits import Limits
from sim.planning.situation import Situation
from sim.vessel import build

if TYPE_CHECKING:
    from instructor.scenario.spec import Scenario


class LoadoutSpec(TaskSpec):
    travel_m: Positive  # where the structure stops
    stage_m: float = Field(3.0, ge=1)
    speed_m_min: Positive = 2.0  # that the plan assumes

    SIGNALS = (
        *("stage", "stages", "to_go_m", "lead_m", "lever", "planning", "stuck", "unset", "stage_water_t"),
        *("tank", "tank_t", "shear_pct", "bending_pct", "pontoon_fails", "sum_squares_t2", "smoothest_t2"),
    )

    def signal_names(self, scenario: "Scenario") -> list[str]:
        """`plan` is the present hint for each tank, and `best` the optimum made before the start."""
        per_tank = [
            f"loadout.{which}.{tank.id}_t" for which in ("plan", "best") for tank in scenario.vessel.tanks
        ]
        return super().signal_names(scenario) + per_tank

    def check(self, scenario: "Scenario") -> None:
        if scenario.skid is None or not any(pump.serves for pump in scenario.vessel.pumps):
            raise KeyedError(
                ("kind",), "a load-out needs `skid` in the scenario, and a vessel with sea pumps"
            )
        if not scenario.skid.size_m[0] <= self.travel_m <= scenario.vessel.length_m:
            span = f"{scenario.skid.size_m[0]:g} and {scenario.vessel.length_m:g} m"
            raise KeyedError(("travel_m",), f"the structure is wholly on board only between {span}")

    def words(self, scenario: "Scenario", signals: Mapping[str, float]) -> dict[str, str]:
        tank = list(build(scenario.vessel).tanks.values())[round(signals["loadout.tank"])]
        return {"cargo": scenario.skid.name if scenario.skid else "", "tank": tank.name}

    def plan(self, situation: Situation, limits: Limits) -> Task:
        from instructor.tasks.loadout.task import LoadoutTask  # its solver is slow to import

        try:
            return LoadoutTask(situation, self.travel_m, self.stage_m, self.speed_m_min / 60, limits)
        except InfeasibleError as error:
            raise InfeasibleError(f"the load-out cannot be done: {error}") from None
