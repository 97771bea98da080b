"""Make good a distance in a seaway, choosing heading, speed and ballast to keep the roll in its zone."""

import math
from dataclasses import replace

import numpy as np

from instructor.tasks.base import Task
from sim.constants import TICK_S, Array, Signals, clamp, wrap_deg
from sim.dynamics.kernel import Kernel
from sim.orders import Command, Orders
from sim.planning.limits import Limits
from sim.planning.polar import roll_sigma_deg
from sim.planning.situation import Situation
from sim.weather.sea import sea_for

_OFF_COURSE_DEG = np.arange(-80.0, 81.0, 10.0)
_THROTTLES = np.array([0.2, 0.45, 0.7, 1.0])
_REVIEW_TICKS = 25
_WORTH = 1.15  # a change of course or ballast must gain this much, or she would be for ever changing


class PassageTask(Task):
    def __init__(self, situation: Situation, course_deg: float, distance_m: float, limits: Limits) -> None:
        self.after, self._vessel, self._limits = situation, situation.vessel, limits
        self._course_deg, self._distance_m = course_deg, distance_m
        served = {name for pump in self._vessel.spec.pumps for name in pump.serves}
        # As she is, pressed up, and light.
        ballasts = [
            {},
            *(
                {name: fill * self._vessel.tanks[name].capacity_t for name in sorted(served)}
                for fill in (1, 0)
                if served
            ),
        ]
        self._options = [
            (
                b,
                Kernel(
                    self._vessel, replace(situation, tanks_t={**situation.tanks_t, **b}).condition().loading
                ),
            )
            for b in ballasts
        ]
        kernel, self._full_kn = (
            self._options[0][1],
            sum(t.force_kn for t in self._vessel.spec.thrusters if t.role == "main"),
        )
        linear, square = kernel.damping.surge, max(kernel.drag.surge, 1e-9)
        self._speeds_m_s = (np.sqrt(linear**2 + 4 * square * self._full_kn * _THROTTLES) - linear) / (
            2 * square
        )
        self._swing_s = kernel.inertia.yaw / max(kernel.damping.yaw, 1e-9)
        self._made_m_s = np.outer(np.cos(np.radians(_OFF_COURSE_DEG)), self._speeds_m_s)
        self._choice = (0, len(_OFF_COURSE_DEG) // 2, len(_THROTTLES) - 1)  # ballast, heading and throttle
        self._greatest_deg: Array = np.zeros((len(self._options), *self._made_m_s.shape))
        self._ticks, self._ideal_m, self._start_m = 0, 0.0, math.nan

    def observe(self, s: Signals) -> None:
        if self._ticks % _REVIEW_TICKS < len(self._options):
            self._review(s, self._ticks % _REVIEW_TICKS)
        ballast, heading, throttle = self._choice
        course_rad = math.radians(self._course_deg)
        along_m = s["x_m"] * math.sin(course_rad) + s["y_m"] * math.cos(course_rad)
        self._start_m = along_m if not self._ticks else self._start_m
        self._ticks += 1
        if self._ideal_m < self._distance_m:
            made_m_s = float(self._made_m_s[heading, throttle])
            self._ideal_m += made_m_s * TICK_S
            self.optimal_time_s = self._ticks * TICK_S + (self._distance_m - self._ideal_m) / made_m_s
        made_m, wanted_deg = (
            along_m - self._start_m,
            (self._course_deg + float(_OFF_COURSE_DEG[heading])) % 360,
        )
        error_deg = wrap_deg(wanted_deg - s["heading_deg"]) - self._swing_s * s["turn_deg_min"] / 60
        now = [
            np.abs(_OFF_COURSE_DEG - wrap_deg(s["heading_deg"] - self._course_deg)).argmin(),
            np.abs(self._speeds_m_s - s["speed_m_s"]).argmin(),
        ]
        values = {
            "made_good_m": made_m,
            "to_go_m": self._distance_m - made_m,
            "course_deg": self._course_deg,
            "heading_deg": wanted_deg,
            "speed_m_s": self._speeds_m_s[throttle],
            "helm": clamp(-error_deg / 20),
            "main": _THROTTLES[throttle],
            "expected_deg": self._greatest_deg[ballast, now[0], now[1]],
            "best_deg": self._greatest_deg[self._choice],
        }
        for name, target_t in self._options[ballast][0].items():
            ordered_t = (
                s[f"tank.{name}.target_t"] if s[f"tank.{name}.target_t"] >= 0 else s[f"tank.{name}.mass_t"]
            )
            if abs(ordered_t - target_t) > 0.05 * self._vessel.tanks[name].capacity_t:
                values |= {
                    "tank": list(self._vessel.tanks).index(name),
                    "tank_target_t": target_t,
                    "tank_t": target_t - s[f"tank.{name}.mass_t"] or 0.01,
                }
        s.update({f"passage.{name}": float(value) for name, value in values.items()})
        s["pace"] = 4.0
        self.done = made_m >= self._distance_m and bool(s["orders"])
        self.progress = clamp(made_m / self._distance_m, 0.0, 1.0) * bool(s["orders"])

    def _review(self, s: Signals, option: int) -> None:
        """Work out one ballast's polar. With the last, choose the best speed made good that stays in the zone."""
        sea = sea_for(self.after.world.weather.sea, round(s["wave_seed"]))
        # Wind and sea build up over the first seconds; the scenario says what they are building to.
        height_m = max(s["wave_height_m"], self.after.world.weather.wave_height_m * (s["time_s"] < 20))
        sigma_deg = roll_sigma_deg(
            self._options[option][1],
            sea,
            height_m,
            s["wave_period_s"],
            s["wave_from_deg"],
            self._course_deg + _OFF_COURSE_DEG,
            self._speeds_m_s,
        )
        self._greatest_deg[option] = (1.7 if len(sea.ratios) == 1 else 3.0) * sigma_deg + abs(s["list_deg"])
        if option + 1 < len(self._options):
            return
        over = np.maximum(self._greatest_deg / self._limits.heel_warning_deg, 1.0)
        merit = self._made_m_s / over**10
        merit[self._choice[0]] *= _WORTH
        merit[self._choice] *= _WORTH
        ballast, heading, throttle = (int(index) for index in np.unravel_index(merit.argmax(), merit.shape))
        if ballast != self._choice[0]:
            self.optimal_water_t += sum(
                abs(t - s[f"tank.{name}.mass_t"]) for name, t in self._options[ballast][0].items()
            )
        self._choice = (ballast, heading, throttle)

    def expert(self, s: Signals) -> Orders:
        tank = list(self._vessel.tanks)[int(s["passage.tank"])] if s["passage.tank_t"] else ""
        return Orders(
            {"helm": s["passage.helm"], "main": s["passage.main"]},
            (Command("fill_to", tank, s["passage.tank_target_t"]),) * bool(tank),
        )

    def hasty(self, s: Signals) -> Orders:
        """Full ahead, straight down the course."""
        error_deg = wrap_deg(self._course_deg - s["heading_deg"]) - self._swing_s * s["turn_deg_min"] / 60
        return Orders({"main": 1.0, "helm": clamp(-error_deg / 10)})
