"""The ballast side of a lift: what to move for the motion in hand, and how much of it she can take now."""

import math

from instructor.tasks.lift.guide import Cue, Stage, moment_per_deg_tm
from sim.ballast.system import rate_t_s
from sim.constants import Signals, clamp
from sim.planning.lift.plan import LiftPlan
from sim.planning.lift.schedule import Pair, heeling_pairs
from sim.planning.limits import Limits

FAR_S = 60.0
_EASE_S = 3.0


class Pumping:
    def __init__(self, plan: LiftPlan, limits: Limits) -> None:
        self._vessel, self._limits, self._first_t = plan.after.vessel, limits, plan.first_ballast_t
        self._pairs = heeling_pairs(self._vessel)
        self._tank_ids = list(self._vessel.tanks)
        self.stiff_enough = not plan.first_ballast_t
        self.lost_share = 0.0  # of the pumping that is wanted now, to failures
        self.by_sea = False

    def stiffen(self, s: Signals) -> None:
        """See through the ballast that the plan wants in before the lift."""
        short = {name: t for name, t in self._first_t.items() if abs(s[f"tank.{name}.mass_t"] - t) > 2}
        busy = any(s[f"tank.{name}.target_t"] >= 0 for name in self._tank_ids)
        self.stiff_enough = not busy and (not short or s["lift.gm_lifted_m"] > self._limits.gm_m + 0.1)
        self._ask_for(s, short, 10.0)

    def balance(self, s: Signals, cue: Cue) -> float:
        """Returns the time until the pumps next need a hand."""
        coming_tm = 0.0
        for moment_tm in cue.moments_tm:  # as far as the moment keeps going one way
            if (moment_tm - coming_tm) * cue.moments_tm[0] < 0:
                break
            coming_tm = moment_tm
        limits, per_deg_tm, now_tm = self._limits, moment_per_deg_tm(s), s["heeling_moment_tm"]
        s["lift.heel_ahead_deg"] = math.degrees(
            math.atan(math.radians(1) * (now_tm + coming_tm) / per_deg_tm)
        )
        if not self._pairs:
            return FAR_S
        travelling = cue.stage in (Stage.CARRY, Stage.PLUMB)
        lead_tm = per_deg_tm * (0.6 * limits.heel_working_deg if travelling else limits.upright_deg)
        lever_m = sum(pair.lever_m for pair in self._pairs) / len(self._pairs)
        pump_t = -(now_tm + clamp(coming_tm, -lead_tm, lead_tm)) / lever_m
        s["lift.ballast_t"] = whole_t = -(now_tm + coming_tm) / lever_m

        tanks_t = {
            name: s[f"tank.{name}.mass_t"] for pair in self._pairs for name in (pair.port, pair.starboard)
        }
        rooms_t = {
            pair: abs(pair.room_t(self._vessel, tanks_t)[pump_t > 0])
            for pair in self._pairs
            if not _shut(s, pair)
        }
        working = [
            pair for pair, room_t in rooms_t.items() if room_t > 0.01 and not s[f"pump.{pair.pump}.failed"]
        ]
        spare = next((pair for pair, room_t in rooms_t.items() if room_t > 0.01), None)
        s["lift.room_t"] = sum(rooms_t[pair] for pair in working)
        s["lift.pump_t_s"] = rate = sum(pair.rate_t_s for pair in working)
        s["lift.sea_t_s"] = sea_rate = (
            min(self._sea_rate(s, n) for n in (spare.port, spare.starboard)) if spare else 0.0
        )
        ordered = [name for name in tanks_t if s[f"tank.{name}.target_t"] >= 0]
        self.by_sea = not working and sea_rate > 0
        running = bool(ordered) if self.by_sea else s["heeling_flow_t_h"] * pump_t > 0
        # Start only for a heel worth the trouble; once running, finish the job.
        if abs(pump_t) < (0.3 if running else 0.6 * limits.upright_deg * per_deg_tm / lever_m):
            pump_t = 0.0
        s["lift.pump_t"] = pump_t
        nominal = sum(pair.rate_t_s for pair in self._pairs)
        failures = any(s[f"pump.{pair.pump}.failed"] or _shut(s, pair) for pair in self._pairs)
        self.lost_share = max(0.0, 1 - (rate or sea_rate) / nominal) if pump_t and failures else 0.0
        if self.by_sea and spare:
            self._through_the_sea(s, spare, whole_t if whole_t * pump_t > 0 else pump_t, ordered)
            return 4.0 if s["lift.tank_t"] else FAR_S
        most = s["heeling.permitted"]
        s["lift.pump_lever"] = clamp(pump_t / (_EASE_S * rate), -most, most) if rate else 0.0
        if not s["heeling_flow_t_h"]:
            return 4.0 if pump_t and rate else FAR_S
        return max(3600 * whole_t / s["heeling_flow_t_h"], 0.0) if pump_t else 0.0

    def _sea_rate(self, s: Signals, tank: str) -> float:
        return sum(
            rate_t_s(p) for p in self._vessel.spec.pumps if tank in p.serves and not s[f"pump.{p.id}.failed"]
        )

    def _through_the_sea(self, s: Signals, pair: Pair, mass_t: float, ordered: list[str]) -> None:
        """With no heeling pump, one side is filled from the sea and the other pumped out."""
        targets_t = {name: s[f"tank.{name}.mass_t"] for name in ordered}
        for name, way in ((pair.port, -1), (pair.starboard, 1)) if mass_t else ():
            targets_t[name] = clamp(
                s[f"tank.{name}.mass_t"] + way * mass_t, 0.0, self._vessel.tanks[name].capacity_t
            )
        self._ask_for(s, targets_t, max(1.5, 0.3 * abs(mass_t)))

    def _ask_for(self, s: Signals, targets_t: dict[str, float], slack_t: float) -> None:
        """Name the first tank that is not yet bound for its target."""
        for name, target_t in targets_t.items():
            mass_t, ordered_t = s[f"tank.{name}.mass_t"], s[f"tank.{name}.target_t"]
            if abs((ordered_t if ordered_t >= 0 else mass_t) - target_t) > slack_t:
                s["lift.tank"], s["lift.tank_target_t"] = float(self._tank_ids.index(name)), target_t
                s["lift.tank_t"] = target_t - mass_t or 0.01
                return


def _shut(s: Signals, pair: Pair) -> bool:
    return any(
        s[f"tank.{name}.stuck"] and s[f"tank.{name}.valve"] < 0.05 for name in (pair.port, pair.starboard)
    )
