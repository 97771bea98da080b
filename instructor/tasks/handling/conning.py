"""What turning and berthing share: the ship's motion from signals, her clearance, and the orders."""

import math

from instructor.tasks.base import Task
from sim.constants import TICK_S, Signals, Vec
from sim.dynamics.kernel import Kernel
from sim.errors import InfeasibleError
from sim.orders import Orders
from sim.plan_view import Outline
from sim.planning.situation import Situation
from sim.thrusters.control import Handling, Helm
from sim.thrusters.drive import power_kw
from sim.thrusters.harbour import clearance_m, hull_outline_m, obstacles

_CLEARANCE_TICKS = 5


class Conning(Task):
    def __init__(self, situation: Situation, kind: str) -> None:
        self.kind, self.vessel = kind, situation.vessel
        now = situation.condition()
        self.kernel = Kernel(self.vessel, now.loading)
        self.handling = Handling(self.kernel, self.vessel.spec.thrusters)
        if not self.handling.can_pivot:
            raise InfeasibleError("her centre of gravity does not lie between her bow and stern thrusters")
        self.outline = Outline(hull_outline_m(self.vessel))
        water_m = now.upright.draught_m - situation.world.weather.tide_m
        self.dangers = [
            each
            for each in obstacles(situation.world.port)
            if each.kind != "fender" and each.depth_m < water_m
        ]
        self.optimal_kwh, self._planned_weather = 1.0, situation.world.weather
        self._ticks, self._clearance_m = 0, 999.0
        self._start_kwh: float | None = None

    def power_kw(self, helm: Helm) -> float:
        return sum(
            power_kw(thruster, getattr(helm, thruster.role, 0.0)) for thruster in self.vessel.spec.thrusters
        )

    def watch(self, s: Signals) -> tuple[Vec, Helm]:
        """Her motion, and the share of each thruster that is working."""
        motion = (s["speed_m_s"], s["sway_m_s"], -math.radians(s["turn_deg_min"]) / 60)
        self.handling.observe(motion, Helm(*(s[f"{role}.thrust"] for role in Helm._fields)))
        if self._ticks % _CLEARANCE_TICKS == 0:
            self._clearance_m = min(999.0, clearance_m(self.outline, pose_of(s), self.dangers))
        self._ticks += 1
        self._start_kwh = s["thruster_energy_kwh"] if self._start_kwh is None else self._start_kwh
        s[f"{self.kind}.clearance_m"] = self._clearance_m
        s[f"{self.kind}.energy_ratio"] = (s["thruster_energy_kwh"] - self._start_kwh) / self.optimal_kwh
        working = Helm(*(1 - s[f"{role}.failed"] for role in Helm._fields))
        # Failures, and weather beyond the scenario's own, are not the cadet's doing: the optimum grows by their cost.
        planned = self._planned_weather
        beyond = max(
            1 - (planned.wind_m_s / max(s["wind_mean_m_s"], 0.1)) ** 2,
            1 - planned.current_m_s / s["current_m_s"] if s["current_m_s"] else 0.0,
            0.0,
        )
        resisting = self.handling.weather_helm()
        self.optimal_time_s += TICK_S * max(1 - min(working), beyond * max(resisting))
        self.optimal_kwh += TICK_S / 3600 * beyond * self.power_kw(resisting)
        s["pace"] = 4.0
        return motion, working

    def suggest(self, s: Signals, helm: Helm, pose: tuple[float, float, float]) -> None:
        """`pose` is where she should end up."""
        s.update({f"{self.kind}.{role}": order for role, order in helm._asdict().items()})
        s[f"{self.kind}.x_m"], s[f"{self.kind}.y_m"] = pose[:2]
        s[f"{self.kind}.heading_deg"] = (90 - math.degrees(pose[2])) % 360

    def expert(self, s: Signals) -> Orders:
        return Orders({role: s[f"{self.kind}.{role}"] for role in Helm._fields})


def pose_of(s: Signals) -> tuple[float, float, float]:
    """Midships at the height of G, which heel does not move, and the yaw."""
    yaw_rad, aside_m = math.radians(90 - s["heading_deg"]), -s["kg_m"] * math.sin(math.radians(s["heel_deg"]))
    return s["x_m"] - aside_m * math.sin(yaw_rad), s["y_m"] + aside_m * math.cos(yaw_rad), yaw_rad
