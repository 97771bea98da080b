"""A load-out under way: the stages, the hull's limits, and how far the ballast leads the structure."""

from dataclasses import replace

import numpy as np

from instructor.tasks.base import Task
from instructor.tasks.loadout.hints import Hints
from sim.constants import SEA_WATER_T_M3, TICK_S, Array, Signals, clamp
from sim.errors import InfeasibleError
from sim.orders import Command, Orders
from sim.planning.ballast.loadout import Loadout, stage_travels_m
from sim.planning.ballast.planner import plan_ballast
from sim.planning.limits import Limits
from sim.planning.situation import Situation
from sim.stability.criteria import pontoon
from sim.stability.strength import still_water, tank_blocks
from sim.stability.windage import Patch, afloat

_AT_STAGE_M = 0.03
_PLACED_M = 0.25
_CHECK_TICKS = 10


class LoadoutTask(Task):
    def __init__(
        self, situation: Situation, end_m: float, stage_m: float, speed_m_s: float, limits: Limits
    ) -> None:
        self._job = job = Loadout(situation)
        self._vessel, self._limits, weather = situation.vessel, limits, situation.world.weather
        self.travels_m = travels_m = stage_travels_m(end_m, stage_m)
        speed_m_s = min(speed_m_s, job.skid.speed_m_min / 60)
        durations_s = np.diff([0.0, *travels_m]) / speed_m_s
        tides_m = (weather.tide_m + weather.tide_m_h * np.cumsum(durations_s) / 3600).tolist()
        start_t = np.array([situation.tanks_t[name] for name in job.names])
        self._problem = job.problem(start_t, travels_m, tides_m, durations_s)
        self.best = plan_ballast(self._problem, "least-water")
        self._smoothest_t2 = plan_ballast(self._problem, "global").sum_squares_t2
        for label, row_t, travel_m, tide_m in zip(
            self._problem.labels, self.best.tanks_t, travels_m, tides_m, strict=True
        ):
            if max(self._strength_pct(row_t, travel_m, *[job.draught_m(tide_m)] * 2)) > 100:
                raise InfeasibleError(f"{label} is impossible: it lacks hull strength")
        self._hints = Hints(job, travels_m, speed_m_s, self.best)
        self._planned_s = self.optimal_time_s = float(durations_s.sum())
        self.optimal_water_t = self.best.moved_t
        self.after = replace(
            situation, tanks_t=dict(zip(job.names, self.best.tanks_t[-1].tolist(), strict=True))
        )
        upright, spec = situation.condition().upright, self._vessel.spec
        # Turns a want of mass and moments into metres: bodily, at the ends, and at the sides.
        long_m, side_m = (km_m - upright.kb_m for km_m in (upright.long_km_m, upright.km_m))
        along, across = (
            spec.length_m / 2 / (upright.displacement_t * long_m),
            spec.beam_m / 2 / (upright.displacement_t * side_m),
        )
        self._to_metres = np.array(
            [
                [1 / (SEA_WATER_T_M3 * upright.waterplane_m2), 0, 0],
                [-upright.lcf_m * along, along, 0],
                [0, 0, across],
            ]
        )
        self._stage = self._ticks = 0
        self._stage_start_t, self._sum_squares_t2 = start_t, 0.0
        self._checks: Signals = {}
        self._advised = False

    def command(self, command: Command) -> list[Command]:
        return self._set_tanks() if command.name == "take_plan" and self._advised else []

    def observe(self, s: Signals) -> None:
        job, hints, travel_m = self._job, self._hints, s["skid.travel_m"]
        tanks_t = np.array([s[f"tank.{name}.mass_t"] for name in job.names])
        ordered_t = np.array([s[f"tank.{name}.target_t"] for name in job.names])
        left_t = hints.targets_t - tanks_t
        # A stage ends when the structure is past its mark, or is on it with the water that the hint asked for.
        past_m = travel_m - self.travels_m[self._stage]
        if self._stage + 1 < len(self.travels_m) and (
            past_m > 0.5 or (past_m > -_AT_STAGE_M and np.abs(left_t).max() < 1)
        ):
            self._end_stage(tanks_t)
        self._stage -= self._stage > 0 and travel_m < self.travels_m[self._stage - 1] - 1
        hints.follow(s, self._stage, tanks_t)
        if self._ticks % _CHECK_TICKS == 0:
            self._check_hull(s, tanks_t)
        self._ticks += 1
        self._advised, ready = bool(s["advice_shown"]), not hints.busy and not hints.stuck
        to_go_m, last = self.travels_m[self._stage] - travel_m, self._stage + 1 == len(self.travels_m)
        lead_m = to_go_m if np.abs(left_t).max() < 1 else min(to_go_m, self._lead_m(s, tanks_t) + 0.1)
        lever = clamp(
            lead_m / (6 * job.skid.speed_m_min / 60),
            -0.5 if to_go_m < -_AT_STAGE_M or lead_m < -0.6 else 0.0,
            1.0,
        )
        s.update(self._checks)
        s["step"] = (
            0.0 if travel_m < job.skid.size_m[0] else 2.0 if last and abs(to_go_m) < _PLACED_M else 1.0
        )
        s["loadout.stage"], s["loadout.stages"] = self._stage + 1.0, float(len(self.travels_m))
        s["loadout.to_go_m"], s["loadout.lead_m"] = self.travels_m[-1] - travel_m, lead_m
        s["loadout.lever"] = lever if ready else 0.0
        s["loadout.planning"], s["loadout.stuck"] = float(hints.busy), float(hints.stuck)
        s["loadout.unset"] = float(
            ready and (np.abs(np.where(ordered_t >= 0, ordered_t, tanks_t) - hints.targets_t) > 0.5).any()
        )
        left_t = hints.targets_t - tanks_t
        busiest = int(np.argmax(np.abs(left_t)))
        s["loadout.tank"], s["loadout.tank_t"] = float(busiest), float(left_t[busiest])
        s["loadout.stage_water_t"] = float(np.abs(left_t).sum())
        for name, hint_t, best_t in zip(
            job.names, hints.targets_t.tolist(), self.best.tanks_t[self._stage].tolist(), strict=True
        ):
            s[f"loadout.plan.{name}_t"], s[f"loadout.best.{name}_t"] = (
                hint_t if self._advised else -1.0,
                best_t,
            )
        self._planned_s += TICK_S * s["skid.failed"]
        self.optimal_water_t, self.optimal_time_s = (
            self.best.moved_t + hints.extra_water_t,
            self._planned_s + hints.extra_time_s,
        )
        self.progress = 0.9 * travel_m / self.travels_m[-1] if to_go_m > -1 else 0.8
        limits = self._limits
        level = (
            abs(s["skid.step_m"]) < limits.step_m / 2
            and max(abs(s["heel_deg"]), abs(s["trim_deg"])) < limits.upright_deg
        )
        if s["step"] == 2 and level and not s["skid.speed_m_s"]:
            self._end_stage(tanks_t, last=True)
            self.done, self.progress = True, 1.0
        s["loadout.sum_squares_t2"] = self._sum_squares_t2
        s["loadout.smoothest_t2"] = (
            self._smoothest_t2 * (self.optimal_water_t / max(self.best.moved_t, 1.0)) ** 2
        )

    def expert(self, s: Signals) -> Orders:
        return Orders({"skid": s["loadout.lever"]}, tuple(self._set_tanks()) if s["loadout.unset"] else ())

    def hasty(self, s: Signals) -> Orders:
        return Orders({"skid": 1.0})

    def _set_tanks(self) -> list[Command]:
        return [
            Command("fill_to", name, round(t, 2))
            for name, t in zip(self._job.names, self._hints.targets_t.tolist(), strict=True)
        ]

    def _end_stage(self, tanks_t: Array, last: bool = False) -> None:
        self._sum_squares_t2 += float(np.square(tanks_t - self._stage_start_t).sum())
        self._stage_start_t = tanks_t
        self._stage += not last

    def _lead_m(self, s: Signals, tanks_t: Array) -> float:
        """How much further the structure would have to be for the present water to balance it best."""
        job, travel_m, tanks = self._job, s["skid.travel_m"], self._vessel.tanks.values()
        weights = [tank.weight(mass_t) for tank, mass_t in zip(tanks, tanks_t.tolist(), strict=True)]
        held = [
            sum(w[0] for w in weights),
            sum(w[0] * w[1] for w in weights),
            sum(w[0] * w[2] for w in weights),
        ]
        wanted = job.target(travel_m, s["tide_m"])
        short_m, per_m = (
            self._to_metres @ (wanted - held),
            self._to_metres @ (job.target(travel_m + 1, s["tide_m"]) - wanted),
        )
        return -float(short_m @ per_m) / max(float(per_m @ per_m), 1e-12)

    def _strength_pct(
        self, tanks_t: Array, travel_m: float, aft_m: float, fore_m: float
    ) -> tuple[float, float]:
        vessel, most = self._vessel, self._vessel.spec.strength
        if most is None:
            return 0.0, 0.0
        blocks = tank_blocks(
            vessel, dict(zip(self._job.names, tanks_t.tolist(), strict=True))
        ) + self._job.skid.blocks(travel_m)
        _, shear_t, bending_tm = still_water(vessel, blocks, aft_m, fore_m)
        return 100 * float(np.abs(shear_t).max()) / most.shear_t, 100 * float(
            np.abs(bending_tm).max()
        ) / most.bending_tm

    def _check_hull(self, s: Signals, tanks_t: Array) -> None:
        checks, skid, travel_m = self._checks, self._job.skid, s["skid.travel_m"]
        checks["loadout.shear_pct"], checks["loadout.bending_pct"] = self._strength_pct(
            tanks_t, travel_m, s["draught_aft_m"], s["draught_fore_m"]
        )
        if self._ticks % (5 * _CHECK_TICKS) == 0:
            sail = Patch(
                min(travel_m, skid.size_m[0]) * skid.size_m[2],
                0.0,
                self._vessel.spec.depth_m + skid.size_m[2] / 2,
            )
            barge = afloat(
                self._vessel, s["displacement_t"], s["lcg_m"], s["kg_m"] + s["free_surface_m"], [sail]
            )
            checks["loadout.pontoon_fails"] = float(sum(not item.met for item in pontoon(barge).criteria))
