"""A lift under way: turns the guide's cue into signals, with the ballast to match, and plays it."""

import math
from dataclasses import replace

from instructor.tasks.base import Task
from instructor.tasks.lift.guide import Cue, Guide, Move, Stage, jib_head_m
from instructor.tasks.lift.marking import QUESTIONS, is_right, right_answers
from instructor.tasks.lift.pumping import FAR_S, Pumping
from sim.cargo.spec import Place
from sim.constants import TICK_S, Signals, approach, clamp
from sim.cranes.gear import LINKED_M_S
from sim.orders import Command, Orders
from sim.planning.lift.plan import LiftPlan
from sim.planning.lift.review import hand_case
from sim.planning.lift.route import Route
from sim.planning.limits import Limits

_UNITS = {"slew": "slew_deg", "luff": "luff_m", "hoist": "hoist_m", "along": "along_m", "across": "across_m"}
_EASE_S = 3.0  # a lever eases off in proportion to what is left, so that the motion dies away without swing
_RAMP_S = 8.0
_WIND_STEP_TM = 100.0
_WINDY = 0.85  # of the wind limit: from here, stopping is good seamanship


class LiftTask(Task):
    def __init__(self, plan: LiftPlan, to: Place, limits: Limits, assessed: bool) -> None:
        self.plan, self.limits, self.after = plan, limits, plan.after
        self.optimal_time_s, self.optimal_water_t = float(plan.time_s), plan.least_water_t
        # The hand sheet comes before the planning screen, so it is set on the ballast as issued.
        issued = replace(plan.before, tanks_t=plan.before.issued_t)
        self.hand_case = hand_case(plan, issued, limits) if assessed else None
        self._answers: dict[str, float] = {}
        self._vessel = plan.after.vessel
        self._route_m = math.dist(*map(plan.rig.base_m, (plan.route.start, plan.route.end)))
        self._guide, self._pumping = Guide(plan, to, limits), Pumping(plan, limits)
        self._cue, self._step = Cue(Stage.PLUMB), Stage.PLUMB
        self._waiting = self._called_off = self._needless = self._too_windy = False
        self._extra_t = 0.0
        self._wind_tm: float | None = None
        self._lever: tuple[str, float] = ("", 0.0)
        # The quickest that the plan ever runs each loaded motion.
        self._planned: dict[str, float] = {}
        for step, duration_s in zip(plan.steps, plan.durations_s.tolist(), strict=True):
            if step.motion in plan.rig.axes and duration_s:
                lever = step.lever * step.least_s / duration_s
                self._planned[step.motion] = max(self._planned.get(step.motion, 0.0), lever)

    def command(self, command: Command) -> list[Command]:
        can_stop = (self._guide.hooked or self._too_windy) and not self._guide.delivered
        if command.name == "answer" and command.target in QUESTIONS and not self._guide.hooked:
            self._answers.setdefault(command.target, command.value)
        elif command.name == "call_off" and can_stop and not self._called_off:
            self._call_off()
        return []

    def _call_off(self) -> None:
        """The piece goes back to where it came from."""
        route, hooked = self.plan.route, self._guide.hooked
        back = Route(route.end, route.start, route.transit, route.end_z_m, route.start_z_m, route.clear_z_m)
        self._guide = Guide(replace(self.plan, route=back), self.plan.rig.piece.at, self.limits)
        self._guide.hooked, self._called_off, self._needless = hooked, True, not self._too_windy

    def observe(self, s: Signals) -> None:
        guide, rig, cranes = self._guide, self.plan.rig, self._vessel.spec.cranes
        self._cue = cue = guide.cue(s)
        s["lift.gm_lifted_m"] = self._gm_lifted_m(s)
        if not (self._pumping.stiff_enough or guide.hooked or self._called_off):
            self._pumping.stiffen(s)
            self._cue = cue = Cue(Stage.BALLAST)
        # A last touch of the winch is still part of floating the piece off.
        if (self._step, cue.stage) != (Stage.FLOAT, Stage.TENSION):
            self._step = cue.stage
        s["step"] = float(self._step)
        crane = cue.crane or (None if rig.tandem else rig.cranes[0])
        s["lift.crane"] = cranes.index(crane) + 1.0 if crane else 0.0
        s["lift.hooking"] = {Stage.HOOK_ON: 1.0, Stage.HOOK_OFF: -1.0}.get(cue.stage, 0.0)
        s["lift.target_x_m"], s["lift.target_y_m"], s["lift.target_z_m"] = guide.mark_m
        s["lift.target_yaw_deg"] = math.degrees(guide.ship.yaw_rad + rig.yaw_rad)
        s["lift.distance_m"], s["lift.swing_m"] = guide.distance_m, guide.swing_m
        s["lift.weight_t"], s["lift.declared_t"] = guide.weight_t, rig.piece.mass_t
        s["lift.outreach_m"] = max(s[f"{each.id}.outreach_m"] for each in rig.cranes)
        s["lift.head_y_m"] = sum(jib_head_m(each, s)[1] for each in rig.cranes) / len(rig.cranes)
        self._too_windy = s["wind_mean_m_s"] > _WINDY * self.limits.wind_m_s
        nearer_home = guide.grounded or guide.distance_m > self._route_m / 2
        s["lift.should_stop"] = float(
            self._too_windy
            and bool(guide.hooked)
            and nearer_home
            and not guide.delivered
            and not self._called_off
        )
        s["lift.called_off"], s["lift.needless"] = float(self._called_off), float(self._needless)
        s["lift.aloft"] = float(bool(guide.hooked) and not guide.grounded)
        s["lift.dropped"] = s[f"cargo.{rig.piece.id}.dropped"]
        s["lift.no_power"] = max(s[f"{each.id}.failed"] for each in rig.cranes)
        next_s = min(self._pumping.balance(s, cue), self._drive(s, cue.move) if cue.move else FAR_S)
        s["pace"] = 1.0 if s["lift.hooking"] else clamp(next_s / 2, 1.0, 16.0)
        self._make_allowances(s)
        if self.hand_case and guide.hooked:
            marks = [is_right(self.hand_case, key, self._answers.get(key, math.inf)) for key in QUESTIONS]
            s["lift.wrong_answers"] = float(marks.count(False))
        s["lift.hooked"] = float(bool(guide.hooked))
        carried = 0.0 if self._called_off else clamp(1 - guide.distance_m / max(self._route_m, 1.0), 0.0, 1.0)
        self.progress = max(
            self.progress, 0.9 if cue.stage == Stage.UPRIGHT else s["lift.aloft"] * (0.3 + 0.4 * carried)
        )
        if cue.stage == Stage.UPRIGHT and abs(s["list_deg"]) < self.limits.upright_deg:
            self.done, self.progress = True, 1.0
            if self._called_off:
                self.optimal_water_t = min(self.optimal_water_t, s["ballast_moved_t"])
            s["lift.placement_m"] = 0.0 if s["lift.dropped"] else guide.distance_m

    def _gm_lifted_m(self, s: Signals) -> float:
        guide, rig = self._guide, self.plan.rig
        head_z_m = max(head_m[2] for head_m in rig.heads_m(self.plan.route.start))
        from_z_m = (
            self.plan.route.start_z_m + rig.piece.gravity_m[2] if guide.aboard else s["draught_m"] - s["gm_m"]
        )
        to_lift_t = guide.weight_t - guide.load_t if guide.grounded and not guide.delivered else 0.0
        return s["gm_m"] - to_lift_t * (head_z_m - from_z_m) / s["displacement_t"]

    def _make_allowances(self, s: Signals) -> None:
        """The optimum grows by what failures and a false declaration cost, which are not the cadet's doing."""
        self.optimal_time_s += TICK_S * max(
            self._pumping.lost_share, s["lift.no_power"], float(self._too_windy)
        )
        if self._pumping.by_sea and s["lift.pump_t"]:
            self.optimal_water_t += TICK_S * s["lift.sea_t_s"]
        # Each change in the mean wind's moment has to be answered with water.
        if self._wind_tm is None or abs(s["wind_moment_tm"] - self._wind_tm) > _WIND_STEP_TM:
            self.optimal_water_t += (
                abs(s["wind_moment_tm"] - (self._wind_tm or 0.0)) / self._vessel.spec.beam_m
            )
            self._wind_tm = s["wind_moment_tm"]
        declared_t = self.plan.rig.piece.mass_t
        if not self._guide.grounded and self._guide.weight_t > 1.02 * declared_t + self._extra_t:
            more_t = self._guide.weight_t - declared_t - self._extra_t
            self.optimal_water_t += self.plan.least_water_t * more_t / declared_t
            self._extra_t += more_t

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
        self._hint(s, move)
        if abs(move.speed) < 0.02 * move.full_speed:
            return FAR_S if self._waiting else 2.0 + abs(move.to_go) / move.full_speed
        return max((move.to_go - move.coast) / move.speed, 0.0)

    def _hint(self, s: Signals, move: Move) -> None:
        """The same motion as each crane's own levers, for a crew with a driver in each cab."""
        for crane in [move.crane] if move.crane else self.plan.rig.cranes:
            if move.axis in ("across", "along"):
                speed_m_s = LINKED_M_S * s["lift.lever"]
                velocity = (0.0, speed_m_s) if move.axis == "across" else (speed_m_s, 0.0)
                levers = crane.levers_for(s[f"{crane.id}.slew_deg"], s[f"{crane.id}.outreach_m"], *velocity)
                s[f"lift.{crane.id}.slew"], s[f"lift.{crane.id}.luff"] = levers
            else:
                s[f"lift.{crane.id}.{move.axis}"] = s["lift.lever"]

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
        if self.hand_case and not self._answers:
            commands += tuple(Command("answer", *answer) for answer in right_answers(self.hand_case).items())
        commands += (Command("call_off"),) * bool(s["lift.should_stop"])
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
