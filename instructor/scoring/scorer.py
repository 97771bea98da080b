"""Watches the signals, and takes points for each breach of a rule."""

from dataclasses import dataclass

from instructor.expression import evaluate, fill, parse
from instructor.language import tr
from instructor.scoring.rules import Rule
from sim.constants import TICK_S, Signals, clamp

_SAME_BREACH_S = 20.0  # a swing or a roll crosses a limit again and again, but it is one mistake


@dataclass
class Penalty:
    time_s: float
    rule: str
    points: float
    template: str
    value: float
    limit: float
    fatal: bool = False
    case: int = 0  # which of the rule's cases held, from 1

    @property
    def reason(self) -> str:
        return fill(self.template, {"value": self.value, "limit": self.limit})

    def explained(self, rules: list[Rule]) -> tuple[str, str]:
        """Its cause and its remedy."""
        rule = next((rule for rule in rules if rule.id == self.rule), None)
        if rule is None:
            return (
                tr("The attempt ended, or its time ran out, with work still to do."),
                tr("See the job through to its last step. Guided advice shows what is left."),
            )
        told = rule.cases[self.case - 1] if 0 < self.case <= len(rule.cases) else rule
        return tr(told.cause), tr(told.remedy)


@dataclass
class _Watch:
    rule: Rule
    lasted_s: float = 0.0
    breach: Penalty | None = None
    breach_s: float = 0.0
    severity: float = 0.0
    last_seen_s: float = 0.0
    taken: float = 0.0


class Scorer:
    """The score is 100 less the penalties, which never add up to more than 100."""

    def __init__(self, rules: list[Rule]) -> None:
        self.penalties: list[Penalty] = []
        self.changed: set[int] = set()  # indices of penalties that the recorder has yet to see
        self.score = 100.0
        self.failed = False
        self._watches = [_Watch(rule) for rule in rules]

    def judge(self, signals: Signals, at_end: bool = False) -> None:
        for watch in self._watches:
            rule = watch.rule
            if rule.at_end != at_end:
                continue
            broken = False
            if rule.when is None or parse(rule.when).value(signals):
                value, limit = (
                    parse(rule.value).value(signals),
                    parse(rule.above or rule.below or "").value(signals),
                )
                broken = value > limit if rule.above else value < limit
            if not broken and not watch.lasted_s:
                continue
            watch.lasted_s = watch.lasted_s + TICK_S if broken else 0.0
            if watch.lasted_s > rule.for_s or (broken and at_end):
                self._charge(watch, float(value), limit, signals)

    def alarms(self) -> Signals:
        return {w.rule.alarm_signal: float(w.lasted_s > w.rule.for_s) for w in self._watches if w.rule.alarm}

    def take(self, penalty: Penalty, points: float) -> float:
        points = min(points, self.score)
        index = next((i for i, known in enumerate(self.penalties) if known is penalty), len(self.penalties))
        self.penalties[index : index + 1] = [penalty]
        penalty.points += points
        self.score -= points
        self.failed |= penalty.fatal
        self.changed.add(index)
        return points

    def _charge(self, watch: _Watch, value: float, limit: float, signals: Signals) -> None:
        rule, time_s = watch.rule, signals["time_s"]
        if watch.breach is None or time_s - watch.last_seen_s > _SAME_BREACH_S:
            case = next((n for n, case in enumerate(rule.cases, 1) if evaluate(case.when, signals)), 0)
            watch.breach = Penalty(time_s, rule.id, 0.0, rule.reason, value, limit, rule.fatal, case)
            watch.breach_s = watch.severity = 0.0
        breach = watch.breach
        watch.last_seen_s = time_s
        watch.breach_s += TICK_S
        breach.value = max(breach.value, value) if rule.above else min(breach.value, value)
        span = evaluate(rule.worst, signals) - limit if rule.worst else 0.0
        watch.severity = max(watch.severity, clamp((value - limit) / span, 0.0, 1.0) if span else 1.0)
        due = rule.points * watch.severity + rule.points_per_s * watch.breach_s - breach.points
        due = clamp(due, 0.0, max(rule.most_points - watch.taken, 0.0))
        if due > 0 or rule.fatal:
            watch.taken += self.take(breach, due)
