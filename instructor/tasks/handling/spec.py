"""A turn and a berthing, as a scenario lists them."""

from typing import TYPE_CHECKING, Literal

from instructor.tasks.base import Task, TaskSpec
from instructor.tasks.handling.berth import BerthTask
from instructor.tasks.handling.turn import TurnTask
from sim.errors import KeyedError
from sim.files.spec import Metres
from sim.planning.limits import Limits
from sim.planning.situation import Situation
from sim.weather.spec import Bearing

if TYPE_CHECKING:
    from instructor.scenario.spec import Scenario

_SHARED = ("stern", "bow", "main", "to_go_deg", "energy_ratio", "clearance_m", "x_m", "y_m", "heading_deg")


class _OnThrusters(TaskSpec):
    heading_deg: Bearing  # to end on

    def check(self, scenario: "Scenario") -> None:
        if not {"bow", "stern"} <= {thruster.role for thruster in scenario.vessel.thrusters}:
            raise KeyedError(("kind",), "this task needs a vessel with bow and stern thrusters")


class TurnSpec(_OnThrusters):
    toward: Literal["port", "starboard"]
    pivot_m: Metres | None = None  # forward of G; if left out, the cadet must find one that fits

    SIGNALS = (
        *_SHARED,
        "helm",
        "pivot_m",
        "pivot_given",
        "best_pivot_m",
        "error_m",
        "mean_error_m",
        "swept_m2",
        "swept_ratio",
    )

    def plan(self, situation: Situation, limits: Limits) -> Task:
        return TurnTask(situation, self.heading_deg, 1 if self.toward == "port" else -1, self.pivot_m)


class BerthSpec(_OnThrusters):
    x_m: Metres  # of midships
    y_m: Metres

    SIGNALS = (*_SHARED, "along_m", "off_m", "ready", "placement_m")

    def plan(self, situation: Situation, limits: Limits) -> Task:
        return BerthTask(situation, self.x_m, self.y_m, self.heading_deg)
