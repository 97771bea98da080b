"""A lift under way: turns the guide's cue into signals, with the ballast to match, and plays it."""

import math

from instructor.tasks.base import Task
from instructor.tasks.lift.guide import Cue, Guide, Move, Stage, moment_per_deg_tm
from sim.cargo.spec import Place
from sim.constants import TICK_S, Signals, approach, clamp
from sim.orders import Command, Orders
from sim.planning.lift.plan import LiftPlan
from sim.planning.lift.schedule import heeling_pairs
from sim.planning.limits import Limits

_UNITS = {"slew": "slew_deg", "luff": "luff_m", "hoist": "hoist_m", "along": "along_m", "across": "across_m"}
_EASE_S = 3.0  # a lever eases off in proportion to what is left, so that the motion dies away without swing
_RAMP_S = 8.0
_FAR_S = 60.0


class LiftTask(Task):
    def __init__(self, plan: LiftPlan, to: Place, limits: Limits) -> None:
        self.plan, self.limits, self.after = plan, limits, plan.after
        self.optimal_time_s, self.optimal_water_t = float(plan.time_s), plan.least_water_t
        self._vessel = plan.after.vessel
        self._pairs = heeling_pairs(self._vessel)
        self._guide = Guide(plan, to, limits)
        self._cue = Cue(Stage.PLUMB)
        self._waiting = False
        self._ballasted = not plan.first_ballast_t
        self._lever: tuple[str, float] = ("", 0.0)
        # The quickest that the plan ever runs each loaded motion.
        self._planned: dict[str, float] = {}
        for step, duration_s in zip(plan.steps, plan.durations_s.tolist(), strict=True):
            if step.motion in plan.rig.axes and duration_s:
                lever = step.lever * step.least_s / duration_s
                self._planned[step.motion] = max(self._planned.get(step.motion, 0.0), lever)

    def observe(self, s: Signals) -> None:
        guide = self._guide
        self._cue = cue = guide.cue(s)
        self._stability(s)
        if not self._ballasted and not guide.hooked:
            self._cue = cue = Cue(Stage.BALLAST)
        s["step"] = float(cue.stage)
        s["lift.crane"] = self._vessel.spec.cranes.index(cue.crane) + 1.0 if cue.crane else 0.0
        if cue.crane is None and not self.plan.rig.tandem:
            s["lift.crane"] = self._vessel.spec.cranes.index(self.plan.rig.cranes[0]) + 1.0
        s["lift.hooking"] = {Stage.HOOK_ON: 1.0, Stage.HOOK_OFF: -1.0}.get(cue.stage, 0.0)
        s["lift.target_x_m"], s["lift.target_y_m"], s["lift.target_z_m"] = guide.mark_m
        s["lift.target_yaw_deg"] = math.degrees(guide.ship.yaw_rad + self.plan.rig.yaw_rad)
        s["lift.distance_m"], s["lift.weight_t"], s["lift.swing_m"] = (
            guide.distance_m,
            guide.weight_t,
            guide.swing_m,
        )
        s["lift.outreach_m"] = max(s[f"{crane.id}.outreach_m"] for crane in self.plan.rig.cranes)
        next_s = min(self._pump(s, cue), self._drive(s, cue.move) if cue.move else _FAR_S)
        s["pace"] = 1.0 if s["lift.hooking"] else clamp(next_s / 2, 1.0, 16.0)
        self.progress = max(
            self.progress, 0.9 if cue.stage == Stage.UPRIGHT else 0.3 * (guide.clearance_m > 0.5)
        )
        if cue.stage == Stage.UPRIGHT and abs(s["list_deg"]) < self.limits.upright_deg:
            self.done, self.progress = True, 1.0
            s["lift.placement_m"] = guide.distance_m

    def _stability(self, s: Signals) -> None:
        """Forecast GM with the piece on the hook, and see the first ballast through."""
        guide, rig = self._guide, self.plan.rig
        head_z_m = max(head_m[2] for head_m in rig.heads_m(self.plan.route.start))
        from_z_m = (
            self.plan.route.start_z_m + rig.piece.gravity_m[2] if guide.aboard else s["draught_m"] + s["gm_m"]
        )
        to_lift_t = guide.weight_t - guide.load_t if guide.grounded and not guide.delivered else 0.0
        s["lift.gm_lifted_m"] = s["gm_m"] - to_lift_t * (head_z_m - from_z_m) / s["displacement_t"]
        if self._ballasted:
            return
        short = [
            n for n, mass_t in self.plan.first_ballast_t.items() if abs(s[f"tank.{n}.mass_t"] - mass_t) > 2
        ]
        busy = any(s[f"tank.{name}.target_t"] >= 0 for name in self._vessel.tanks)
        self._ballasted = not busy and (not short or s["lift.gm_lifted_m"] > self.limits.gm_m + 0.1)
        s["lift.tanks_busy"] = float(busy)
        for name in short:
            if (
                abs(s[f"tank.{name}.target_t"] - self.plan.first_ballast_t[name])
                > 0.02 * self._vessel.tanks[name].capacity_t
            ):
                s["lift.tank"] = float(list(self._vessel.tanks).index(name))
                s["lift.tank_target_t"] = self.plan.first_ballast_t[name]
                s["lift.tank_t"] = self.plan.first_ballast_t[name] - s[f"tank.{name}.mass_t"]
                break

    def _pump(self, s: Signals, cue: Cue) -> float:
        """What to transfer for this motion, and how much of it she can take now. Returns the time to go."""
        moments_tm, coming_tm = cue.moments_tm, 0.0
        for moment_tm in moments_tm:  # as far as the moment keeps going one way
            if (moment_tm - coming_tm) * moments_tm[0] < 0:
                break
            coming_tm = moment_tm
        per_deg_tm, now_tm = moment_per_deg_tm(s), s["heeling_moment_tm"]
        s["lift.heel_ahead_deg"] = math.degrees(
            math.atan(math.radians(1) * (now_tm + coming_tm) / per_deg_tm)
        )
        if not self._pairs:
            return _FAR_S
        tanks_t = {
            name: s[f"tank.{name}.mass_t"] for pair in self._pairs for name in (pair.port, pair.starboard)
        }
        side = int(now_tm + coming_tm < 0)
        rooms_t = {pair: abs(pair.room_t(self._vessel, tanks_t)[side]) for pair in self._pairs}
        working = [
            pair
            for pair, room_t in rooms_t.items()
            if room_t > 0.01
            and not s[f"pump.{pair.pump}.failed"]
            and not any(
                s[f"tank.{n}.stuck"] and s[f"tank.{n}.valve"] < 0.05 for n in (pair.port, pair.starboard)
            )
        ]
        lever_m = sum(pair.lever_m for pair in working or self._pairs) / len(working or self._pairs)
        rate_t_s = sum(pair.rate_t_s for pair in working)
        travelling = cue.stage in (Stage.CARRY, Stage.PLUMB)
        lead_tm = per_deg_tm * (0.6 * self.limits.heel_working_deg if travelling else self.limits.upright_deg)
        pump_t = -(now_tm + clamp(coming_tm, -lead_tm, lead_tm)) / lever_m
        flow_t_s = s["heeling_flow_t_h"] / 3600
        # Start only for a heel worth the trouble; once running, finish the job.
        if abs(pump_t) < (
            0.3 if flow_t_s * pump_t > 0 else 0.6 * self.limits.upright_deg * per_deg_tm / lever_m
        ):
            pump_t = 0.0
        s["lift.ballast_t"], s["lift.pump_t"] = -(now_tm + coming_tm) / lever_m, pump_t
        s["lift.room_t"], s["lift.pump_t_s"] = sum(rooms_t[pair] for pair in working), rate_t_s
        s["lift.lever_m"] = lever_m
        most = s["heeling.permitted"]
        s["lift.pump_lever"] = clamp(pump_t / (_EASE_S * rate_t_s), -most, most) if rate_t_s else 0.0
        if not flow_t_s:
            return 4.0 if pump_t and rate_t_s else _FAR_S
        return max(s["lift.ballast_t"] / flow_t_s, 0.0) if pump_t else 0.0

    def _drive(self, s: Signals, move: Move) -> float:
        """The lever for this motion, held back while the pumps catch up. Returns the time to go."""
        s[f"lift.{_UNITS[move.axis]}"] = move.to_go - move.coast
        s["lift.arriving"] = float(abs(move.to_go - move.coast) * move.metres_per_unit < 0.8 * move.settled_m)
        way = math.copysign(1.0, move.to_go)
        most = s[f"{move.lever}_permitted"]
        if self._cue.stage == Stage.CARRY:
            most = min(most, 1.1 * self._planned.get(move.axis, 1.0))
        moments_tm, band_deg = self._cue.moments_tm, self.limits.heel_working_deg
        heeling = bool(moments_tm) and abs(moments_tm[0]) > 1
        lag_deg = s["list_deg"] * math.copysign(1.0, moments_tm[0]) if heeling else -band_deg
        self._waiting = lag_deg > (0.3 if self._waiting else 1.05) * band_deg
        s["lift.waiting"] = float(self._waiting)
        most *= clamp(3 * (1 - lag_deg / band_deg), 0.0, 1.0)
        lever = min(most, abs(move.to_go) / (_EASE_S * move.full_speed))
        s["lift.lever"] = (
            way * lever if abs(move.to_go) * move.metres_per_unit > 0.1 * move.settled_m else 0.0
        )
        if abs(move.speed) < 0.02 * move.full_speed:
            return _FAR_S if self._waiting else 2.0 + abs(move.to_go) / move.full_speed
        return max((move.to_go - move.coast) / move.speed, 0.0)

    def expert(self, s: Signals) -> Orders:
        levers, move = {"heeling": s["lift.pump_lever"]}, self._cue.move
        if move:
            held = self._lever[1] if self._lever[0] == move.lever else 0.0
            wanted = s["lift.lever"]
            if move.axis != "hoist" and abs(wanted) > abs(held):
                wanted = approach(held, wanted, TICK_S / _RAMP_S * max(abs(wanted), 0.3))
            levers[move.lever] = wanted
        self._lever = (move.lever, levers[move.lever]) if move else ("", 0.0)
        commands = self._hook_commands(s)
        if s["lift.tank_t"]:
            commands += (
                Command("fill_to", list(self._vessel.tanks)[int(s["lift.tank"])], s["lift.tank_target_t"]),
            )
        return Orders(levers, commands)

    def hasty(self, s: Signals) -> Orders:
        """Full levers, and never a look at the heel."""
        cue, rig = self._guide.cue(s), self.plan.rig
        self._cue, hoist = cue, "linked.hoist" if rig.tandem else f"{rig.cranes[0].id}.hoist"
        if cue.stage in (Stage.TENSION, Stage.FLOAT, Stage.LAND, Stage.RELEASE):
            return Orders({hoist: 1.0 if cue.stage <= Stage.FLOAT else -1.0})
        move = cue.move
        levers = {move.lever: clamp((move.to_go - move.coast) / move.full_speed)} if move else {}
        return Orders(levers, self._hook_commands(s))

    def _hook_commands(self, s: Signals) -> tuple[Command, ...]:
        name = {Stage.HOOK_ON: "hook_on", Stage.HOOK_OFF: "hook_off"}.get(self._cue.stage)
        due = round(s["time_s"] / TICK_S) % 10 == 0  # riggers need a moment between tries
        return (Command(name, self._cue.crane.id),) if name and due and self._cue.crane else ()
