"""A lift as a scenario lists it."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from pydantic import Field

from instructor.tasks.base import Task, TaskSpec
from instructor.tasks.lift.task import LiftTask
from sim.cargo.spec import Place
from sim.dynamics.body import Body
from sim.errors import InfeasibleError, KeyedError, require_known, require_unique
from sim.planning.lift.plan import plan_lift
from sim.planning.lift.schedule import heeling_pairs
from sim.planning.limits import Limits
from sim.planning.situation import Situation
from sim.texts import N
from sim.vessel import build
from sim.world import check_floor

if TYPE_CHECKING:
    from instructor.scenario.spec import Scenario


class LiftSpec(TaskSpec):
    cargo: str
    cranes: list[str] = Field(min_length=1, max_length=2)
    to: Place

    assessed: bool = False  # the cadet's hand calculation is asked for, and marked

    SIGNALS = (
        *("crane", "slew_deg", "luff_m", "hoist_m", "along_m", "across_m", "lever"),
        *("waiting", "arriving", "hooking", "dropped", "no_power", "wrong_answers"),
        *("should_stop", "called_off", "needless", "hooked", "aloft"),
        *("ballast_t", "pump_t", "pump_lever", "heel_ahead_deg", "room_t", "pump_t_s", "sea_t_s"),
        *(
            "tank",
            "tank_t",
            "tank_target_t",
            "gm_lifted_m",
            "weight_t",
            "declared_t",
            "swing_m",
            "outreach_m",
            "head_y_m",
        ),
        *("target_x_m", "target_y_m", "target_z_m", "target_yaw_deg", "distance_m", "placement_m"),
    )

    def signal_names(self, scenario: "Scenario") -> list[str]:
        hints = [f"lift.{crane}.{axis}" for crane in self.cranes for axis in ("slew", "luff", "hoist")]
        return super().signal_names(scenario) + hints

    def check(self, scenario: "Scenario") -> None:
        vessel, cargo = build(scenario.vessel), {piece.id: piece for piece in scenario.cargo}
        require_known(self.cargo, cargo, "cargo", "cargo")
        require_unique(self.cranes, "cranes")
        for name in self.cranes:
            require_known(name, vessel.cranes, "crane", "cranes")
        piece = cargo[self.cargo]
        if len(self.cranes) != len(piece.points_m):
            raise KeyedError(
                ("cranes",), "a piece with `lift_points_x_m` takes two cranes, and any other takes one"
            )
        if self.assessed and self is not next(task for task in scenario.tasks if task.kind == self.kind):
            raise KeyedError(("assessed",), "only the first lift of an exercise can be assessed")
        if piece.lashed:
            raise KeyedError(("cargo",), f"{piece.label} is lashed, so it cannot be lifted")
        check_floor(scenario.site(vessel, Body()), piece, self.to, "to")

    def words(self, scenario: "Scenario", signals: Mapping[str, float]) -> dict[str, str]:
        vessel = build(scenario.vessel)
        number, tanks, pairs = (
            round(signals["lift.crane"]),
            list(vessel.tanks.values()),
            heeling_pairs(vessel),
        )
        crane = scenario.vessel.cranes[number - 1] if number else None
        tank = tanks[round(signals["lift.tank"])] if tanks else None
        working = [pair for pair in pairs if not signals[f"pump.{pair.pump}.failed"]] or pairs
        sides = [N("port"), N("starboard")]
        if len(working) == 1:
            sides = [vessel.tanks[working[0].port].name, vessel.tanks[working[0].starboard].name]
        source, sink = sides if (signals["lift.pump_t"] or signals["lift.ballast_t"]) > 0 else sides[::-1]
        return {
            "cargo": next(piece.label for piece in scenario.cargo if piece.id == self.cargo),
            "crane": crane.label if crane else N("both cranes"),
            "crane_id": crane.id if crane else "linked",
            "tank": tank.name if tank else "",
            "tank_id": tank.id if tank else "",
            "source": source,
            "sink": sink,
        }

    def plan(self, situation: Situation, limits: Limits) -> Task:
        try:
            return LiftTask(
                plan_lift(situation, self.cargo, self.cranes, self.to, limits), self.to, limits, self.assessed
            )
        except InfeasibleError as error:
            label = situation.cargo[self.cargo].label
            raise InfeasibleError(f"the lift of {label} is impossible. The limit is {error}") from None
