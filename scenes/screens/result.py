"""The score, and where each lost point went."""

import math
from collections.abc import Callable
from pathlib import Path

from instructor.language import clock, tr
from instructor.scenario.spec import Scenario
from instructor.scoring.result import Result, whole
from scenes.app import App, Screen
from scenes.look.pen import Pen
from scenes.screens.form import Form

_ROWS = 8


class ResultScreen(Form):
    def __init__(
        self,
        app: App,
        scenario: Scenario,
        result: Result,
        recording: Path | None,
        again: Callable[[], Screen] | None = None,
        leave_when: Callable[[], bool] = lambda: False,
    ) -> None:
        super().__init__(app)
        self.scenario, self.result, self.recording = scenario, result, recording
        self._again, self._leave_when = again, leave_when

    def build(self) -> None:
        if again := self._again:
            self.button(
                tr("Try again"), self.at(1040, 660, 200, 40), lambda: self.app.replace(again()), primary=True
            )
        if recording := self.recording:
            self.button(tr("Replay and debrief"), self.at(790, 660, 240, 40), lambda: self._replay(recording))
        self.back_button()

    def update(self, elapsed_s: float) -> None:
        super().update(elapsed_s)
        if self._leave_when():
            self.app.pop()

    def _replay(self, recording: Path) -> None:
        from scenes.screens.replay import open_replay  # taking over from a replay leads back here

        self.app.push(open_replay(self.app, recording))

    def paint(self, pen: Pen) -> None:
        result, scenario, palette = self.result, self.scenario, pen.palette
        self.heading(pen, tr(scenario.title))
        card, colour = self.at(40, 84, 400, 556), palette.good if result.passed else palette.alarm
        pen.fill(card, palette.panel, 8)
        x, y = card.centerx, card.top + 120
        for share, ink in ((1.0, palette.raised), (result.score / 100, colour)):
            turns = [math.tau * share * index / 80 for index in range(81)] if share else []
            pen.polygon(
                [
                    (x + r * math.sin(t), y - r * math.cos(t))
                    for r, way in ((90, 1), (78, -1))
                    for t in turns[::way]
                ],
                ink,
            )
        pen.text(f"{whole(result.score)}", (x, y - 4), 54 / pen.text_scale, align="centre", bold=True)
        pen.text(
            tr("pass mark {mark:g}", mark=scenario.scoring.pass_mark),
            (x, y + 40),
            12,
            palette.dim,
            "centre",
            most=120,
        )
        pen.text(result.verdict, (x, y + 124), 26, colour, "centre", True, 360)
        rows = (
            ("", tr("Yours"), tr("Best or limit")),
            (tr("Time"), clock(result.sim_time_s), clock(result.optimal_time_s)),
            (
                tr("Ballast moved"),
                *(tr("{value:.0f} t", value=t) for t in (result.ballast_moved_t, result.ballast_optimal_t)),
            ),
            (tr("Greatest heel"), f"{result.max_heel_deg:.1f}°", f"{scenario.limits.heel_deg:.1f}°"),
            (
                tr("Least GM"),
                *(tr("{value:.2f} m", value=m) for m in (result.min_gm_m, scenario.limits.gm_m)),
            ),
        )
        for index, (label, yours, best) in enumerate(rows):
            level = y + 190 + 42 * index
            pen.text(label, (card.left + 20, level), 14, palette.dim, most=150)
            pen.text(
                yours,
                (card.left + 265, level),
                16 if index else 11,
                None if index else palette.dim,
                "right",
                bool(index),
                90,
            )
            pen.text(best, (card.right - 20, level), 14 if index else 11, palette.dim, "right", most=105)
        self._paint_losses(pen)

    def _paint_losses(self, pen: Pen) -> None:
        palette, card = pen.palette, self.at(456, 84, 784, 556)
        pen.fill(card, palette.panel, 8)
        pen.text(tr("Where the points went"), (card.left + 20, card.top + 26), 16, bold=True)
        losses = [penalty for penalty in self.result.penalties if penalty.points >= 0.05 or penalty.fatal]
        if not losses:
            pen.text(tr("Nowhere. That was a clean job."), (card.left + 20, card.top + 66), 15, palette.good)
        costliest = sorted(losses, key=lambda penalty: (not penalty.fatal, -penalty.points))[:_ROWS]
        for index, penalty in enumerate(sorted(costliest, key=lambda penalty: penalty.time_s)):
            y = card.top + 64 + 59 * index
            pen.text(clock(penalty.time_s), (card.left + 66, y), 13, palette.dim, "right")
            pen.text(
                f"−{penalty.points:.1f}",
                (card.left + 130, y),
                14,
                palette.alarm if penalty.fatal else None,
                "right",
                True,
            )
            pen.text(
                penalty.reason, (card.left + 146, y), 14, palette.alarm if penalty.fatal else None, most=620
            )
            _, remedy = penalty.explained(self.scenario.scoring.rules)
            pen.text(remedy, (card.left + 146, y + 21), 12, palette.dim, most=620)
        if len(losses) > _ROWS:
            pen.text(
                tr("and {count} smaller losses", count=len(losses) - _ROWS),
                (card.left + 146, card.bottom - 16),
                12,
                palette.dim,
            )
