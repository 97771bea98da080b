"""One attempt: the simulation with its tasks, events and score."""

from dataclasses import replace
from typing import Protocol

from instructor.board import Board, Snapshot
from instructor.expression import check_names, evaluate
from instructor.scenario.choices import Choices, as_played
from instructor.scenario.spec import Scenario
from instructor.scoring.result import Result
from instructor.scoring.scorer import Penalty, Scorer
from instructor.tasks.base import Task
from sim.constants import STEPS_PER_TICK, Signals, clamp
from sim.errors import InputError
from sim.orders import Command, Event, Orders
from sim.planning.situation import Situation
from sim.simulation import Simulation
from sim.trail import Trail

HINT_S = 45.0  # how long advice stays up after it is asked for


class Listener(Protocol):
    def ordered(self, step: int, levers: dict[str, float] | None, commands: tuple[Command, ...]) -> None: ...
    def injected(self, step: int, event: Event) -> None: ...
    def ticked(self, session: "Session") -> None: ...
    def ended(self, session: "Session", result: Result) -> None: ...


class Session:
    """Nothing here depends on wall time, or on how often `snapshot` is called."""

    def __init__(self, scenario: Scenario, choices: Choices | None = None) -> None:
        self.issued, self.choices = scenario, choices or Choices()
        self.scenario = as_played(scenario, self.choices)
        self.simulation = Simulation(self.scenario, self.choices.seed)
        self.tasks: list[Task] = []
        as_issued = as_played(scenario, Choices(seed=self.choices.seed)) if self.choices.ballast_t else None
        situation = Situation.at_start(self.scenario, as_issued)
        for spec in self.scenario.tasks:
            self.tasks.append(spec.plan(situation, self.scenario.limits))
            situation = self.tasks[-1].after
        self.scorer = Scorer(self.scenario.scoring.rules)
        self.listener: Listener | None = None
        self.result: Result | None = None
        self._board = Board(self.scenario, self.simulation, self.choices.seed)
        self._trail = Trail()
        self._index = self._orders = self._hints = 0
        self._hint_ends_s = -1.0
        self._timeline: list[tuple[Event, float | None]] = [
            (spec.event(), None) for spec in self.scenario.events
        ]
        self._max_heel_deg, self._min_gm_m = 0.0, float("inf")
        self.signals: Signals = {}  # as of the last tick
        self._tick()

    @property
    def task(self) -> Task:
        return self.tasks[self._index]

    @property
    def at_tick(self) -> bool:
        return self.simulation.steps % STEPS_PER_TICK == 0

    def order(self, orders: Orders) -> None:
        if self.result:
            return
        simulation = self.simulation
        # A hundredth of a lever is finer than any hand, and keeps recordings small and exact.
        levers = {
            name: round(clamp(value), 2)
            for name, value in orders.levers.items()
            if name in simulation.lever_names
        }
        levers = {name: value for name, value in levers.items() if abs(value) > 0}
        moved = levers != simulation.levers
        if not moved and not orders.commands:
            return
        self._orders += 1
        if self.listener:
            self.listener.ordered(simulation.steps, levers if moved else None, orders.commands)
        if moved:
            simulation.set_levers(levers)
        for command in orders.commands:
            if command.name == "ask_advice":
                self._ask_advice()
            else:
                for each in (
                    command,
                    *(c for task in self.tasks[self._index :] for c in task.command(command)),
                ):
                    simulation.command(each)

    def inject(self, event: Event) -> None:
        """An event from the instructor. Raises `InputError` if this vessel cannot take it."""
        if self.result:
            return
        self.check(event)
        if event.when:
            self._timeline.append((event, None))
        else:
            self.simulation.happen(event)
        if self.listener:
            self.listener.injected(self.simulation.steps, event)

    def check(self, event: Event) -> None:
        self.simulation.check_event(event)
        try:
            check_names(event.when, self.signals)
        except ValueError as error:
            raise InputError(str(error)) from None

    def step(self) -> None:
        if self.result is None:
            self.simulation.step()
            if self.simulation.steps % STEPS_PER_TICK == 0:
                self._tick()

    def snapshot(self) -> Snapshot:
        signals = self.signals if self.at_tick else self.signals | self.simulation.signals()
        return Snapshot(signals, tuple(self.simulation.notices), self._trail.columns())

    def finish(self) -> Result:
        """End the attempt now, if it has not ended, and give its result."""
        if self.result:
            return self.result
        s, scorer = self.signals, self.scorer
        completed = all(task.done for task in self.tasks)
        if completed:
            scorer.judge(s, at_end=True)
        else:
            unfinished = Penalty(
                s["time_s"], "unfinished", 0.0, "The job was not finished", s["progress"], 1.0
            )
            scorer.take(unfinished, scorer.score * (1 - s["progress"]))
        score = round(scorer.score, 1)
        self.signals = s | {"score": score}
        self.result = Result(
            passed=completed and not scorer.failed and score >= self.scenario.scoring.pass_mark,
            completed=completed,
            score=score,
            sim_time_s=self.simulation.time_s,
            optimal_time_s=s["optimal_time_s"],
            max_heel_deg=self._max_heel_deg,
            min_gm_m=self._min_gm_m,
            ballast_moved_t=s["ballast_moved_t"],
            ballast_optimal_t=s["ballast_optimal_t"],
            penalties=[replace(penalty) for penalty in scorer.penalties],
        )
        if self.listener:
            self.listener.ended(self, self.result)
        return self.result

    def _ask_advice(self) -> None:
        if self.scenario.advice == "request" and self.simulation.time_s > self._hint_ends_s:
            self._hints += 1
            self._hint_ends_s = self.simulation.time_s + HINT_S

    def _tick(self) -> None:
        if self.task.done:
            self._index += 1
        s, task = self._board.read(), self.task
        s["task"], s["orders"], s["hints"] = float(self._index), float(self._orders), float(self._hints)
        s["advice_shown"] = float(self.scenario.advice == "guided" or s["time_s"] <= self._hint_ends_s)
        s[f"{self.scenario.tasks[self._index].kind}.active"], s["pace"] = 1.0, 16.0
        task.observe(s)
        s["progress"] = (self._index + task.progress) / len(self.tasks)
        s["optimal_time_s"] = sum(each.optimal_time_s for each in self.tasks)
        s["ballast_optimal_t"] = sum(each.optimal_water_t for each in self.tasks)
        s["score"] = self.scorer.score
        self.scorer.judge(s)
        alarms = self.scorer.alarms()
        s.update(alarms, alarms=sum(alarms.values(), 0.0), score=self.scorer.score)
        self._run_timeline(s)
        self._max_heel_deg = max(self._max_heel_deg, abs(s["heel_deg"]))
        self._min_gm_m = min(self._min_gm_m, s["gm_m"])
        self.signals = s
        self._trail.add(s)
        if self.listener:
            self.listener.ticked(self)
        if self.scorer.failed or self.tasks[-1].done or s["time_s"] >= self.scenario.time_limit_s:
            self.finish()

    def _run_timeline(self, s: Signals) -> None:
        waiting = []
        for event, due_s in self._timeline:
            if due_s is None and evaluate(event.when or "1", s):
                due_s = s["time_s"] + event.after_s
            if due_s is not None and s["time_s"] >= due_s:
                self.simulation.happen(event)
            else:
                waiting.append((event, due_s))
        self._timeline = waiting
