"""Find a hidden GM twice: by an inclining test, and by timing the roll."""

import math
from collections import deque

import numpy as np

from instructor.tasks.base import Task
from sim.constants import TICK_S, Signals, clamp
from sim.errors import InfeasibleError
from sim.monitor.identify import free_decay
from sim.orders import Command, Orders
from sim.planning.lift.schedule import heeling_pairs
from sim.planning.situation import Situation

SHIFT, READ, RETURN, SALLY, TIME, ANSWER = range(6)
_TEST_DEG = 1.5
_READING_S = 40.0
_SWINGS_TIMED = 4


class SurveyTask(Task):
    """The worked figures come from the inclinometer, as the cadet's must."""

    def __init__(self, situation: Situation) -> None:
        self.after, self._pairs, now = situation, heeling_pairs(situation.vessel), situation.condition()
        if now.gm_m < 0.1:
            raise InfeasibleError(f"a GM of {now.gm_m:.2f} m is too small to measure")
        self._gm_m, self._mass_t = now.gm_m, now.loading.mass_t
        self._period_s = math.tau / situation.roll_rad_s(now)
        self._lever_m = sum(pair.lever_m for pair in self._pairs) / len(self._pairs)
        self.optimal_water_t = 2 * self._mass_t * now.gm_m * math.tan(math.radians(_TEST_DEG)) / self._lever_m
        pumping_s = self.optimal_water_t / sum(pair.rate_t_s for pair in self._pairs)
        self.optimal_time_s = pumping_s + _READING_S + (2 + _SWINGS_TIMED) * self._period_s
        self._heels_deg: deque[float] = deque(maxlen=round(_READING_S / TICK_S))
        self._free_deg: list[float] = []
        self._still_s, self._zero_deg, self._sallied = 0.0, now.heel_deg, False
        self._found: dict[str, float] = {}
        self._answers: dict[str, float] = {}

    def command(self, command: Command) -> list[Command]:
        if command.name == "answer" and command.target in ("inclining", "rolling") and command.value > 0:
            self._answers.setdefault(command.target, command.value)
        return []

    def observe(self, s: Signals) -> None:
        found, beam_m = self._found, self.after.vessel.spec.beam_m
        c = round(self._period_s * math.sqrt(self._gm_m) / beam_m, 3)
        gained_t = [
            s[f"tank.{name}.mass_t"] - self.after.tanks_t[name]
            for pair in self._pairs
            for name in (pair.starboard, pair.port)
        ]
        shifted_t = (sum(gained_t[::2]) - sum(gained_t[1::2])) / 2
        self._heels_deg.append(s["monitor.heel_deg"])
        self._still_s = 0.0 if s["heeling_flow_t_h"] or s["sallying"] else self._still_s + TICK_S
        heels_deg = np.array(self._heels_deg)[-max(10, round(self._still_s / TICK_S)) :]
        heel_deg = float(np.average(heels_deg, weights=np.hanning(len(heels_deg) + 2)[1:-1])) - self._zero_deg
        inclined = abs(heel_deg) > (0.6 if self._still_s else 1.0) * _TEST_DEG
        if inclined and self._still_s >= _READING_S and shifted_t:
            found["inclining_gm_m"] = (
                shifted_t * self._lever_m / (self._mass_t * math.tan(math.radians(heel_deg)))
            )
        self._sallied |= bool(s["sallying"])
        self._free_deg = [] if s["sallying"] or s["heeling_flow_t_h"] else self._free_deg
        if self._sallied and "period_s" not in found:
            self._free_deg.append(s["monitor.heel_deg"])
            if len(self._free_deg) * TICK_S > _SWINGS_TIMED * self._period_s:
                decay = free_decay(
                    np.arange(len(self._free_deg), dtype=float) * TICK_S, np.array(self._free_deg)
                )
                self._sallied, self._free_deg = False, []
                if decay:
                    found |= {"period_s": decay.period_s, "rolling_gm_m": (c * beam_m / decay.period_s) ** 2}
        upright = abs(shifted_t) < (0.5 if s["heeling_flow_t_h"] else 4.0)
        if "inclining" not in self._answers:
            step = READ if inclined else SHIFT
        else:
            step = (
                RETURN if not upright else ANSWER if "period_s" in found else TIME if self._sallied else SALLY
            )
        pump = {SHIFT: 1.0, RETURN: -clamp(shifted_t / 2)}.get(step, 0.0) * s["heeling.permitted"]
        values = found | {
            "shifted_t": shifted_t,
            "lever_m": self._lever_m,
            "heel_deg": heel_deg,
            "c": c,
            "pump": pump,
        }
        for name, gm_m in self._answers.items():
            values[f"{name}_answer_m"] = gm_m
        self.done = len(self._answers) == 2
        if self.done:  # told only now, so that the first mark gives nothing away
            values |= {
                f"{name}_error_pct": 100 * abs(gm_m / self._gm_m - 1) for name, gm_m in self._answers.items()
            }
        s.update({f"survey.{name}": value for name, value in values.items()}, step=float(step), pace=4.0)
        self.progress = float(self.done)

    def expert(self, s: Signals) -> Orders:
        commands = [
            Command("answer", name, round(s[f"survey.{name}_gm_m"], 2))
            for name in ("inclining", "rolling")
            if s[f"survey.{name}_gm_m"] and name not in self._answers
        ]
        return Orders({"heeling": s["survey.pump"]}, (*commands, *[Command("sally")] * (s["step"] == SALLY)))

    def hasty(self, s: Signals) -> Orders:
        """Reads the heel a few seconds into the pumping, while she is still swinging, and writes it down twice."""
        moment_m = s["survey.shifted_t"] * self._lever_m / self._mass_t
        guess_m = (
            abs(moment_m / math.tan(math.radians(s["monitor.heel_deg"] or 1.0))) if s["time_s"] > 6 else 0.0
        )
        return Orders(
            {"heeling": 1.0},
            tuple(Command("answer", name, guess_m) for name in ("inclining", "rolling") if guess_m),
        )
