"""The hand calculation of an assessed lift: the figures given, three answers, and their marks."""

from collections.abc import Callable
from functools import partial

from instructor.language import tr
from instructor.tasks.lift.marking import QUESTIONS, is_right, right_answers
from scenes.app import App
from scenes.look.pen import Pen
from scenes.panels.base import card
from scenes.screens.form import Form
from sim.files.tables import parse_number
from sim.stability.hand import LiftCase

_FROM_QUAY = (
    "δd = m / (ρ·S),   μ = m / (Δ + m)",
    "GM1 = GM + μ·(d + δd/2 − z − GM)",
    "Q = Σ m·y + Σ b·c",
    "tan θ = |Q| / ((Δ + m)·GM1)",
)
_ON_BOARD = ("GM1 = GM − m·(z − z0) / Δ", "Q = Σ m·(y − y0) + Σ b·c", "tan θ = |Q| / (Δ·GM1)")


class HandSheet(Form):
    """Once marked, `answers` is filled, and it cannot be sat again in this attempt."""

    def __init__(self, app: App, case: LiftCase, answers: dict[str, float], then: Callable[[], None]) -> None:
        super().__init__(app)
        self.case, self.answers, self._then = case, answers, then
        self._typed = dict.fromkeys(QUESTIONS, "")
        self._complaint = ""

    def build(self) -> None:
        for index, key in enumerate(() if self.answers else QUESTIONS):
            self.entry(
                self._typed[key],
                self.at(1020, 356 + 56 * index, 200, 38),
                partial(self._typed.__setitem__, key),
                12,
            )
        label, act = (tr("Go on"), self._then) if self.answers else (tr("Mark it"), self._mark)
        self.button(label, self.at(1040, 660, 200, 40), act, primary=True)
        self.back_button()

    def paint(self, pen: Pen) -> None:
        case, palette = self.case, pen.palette
        self.heading(
            pen,
            tr("Your hand calculation"),
            tr("With the piece hanging over the quay. Each wrong answer costs points."),
        )
        given = [
            (tr("Displacement Δ, t"), f"{case.displacement_t:.0f}"),
            (tr("Mean draught d, m"), f"{case.draught_m:.2f}"),
            (tr("Initial GM, m"), f"{case.gm_m:.2f}"),
            (tr("Waterplane area S, m²"), f"{case.waterplane_area_m2:.0f}"),
            (tr("Water density ρ, t/m³"), f"{case.water_density_t_m3:.3f}"),
            (tr("Distance between the heeling tanks, m"), f"{case.tank_lever_m:.1f}"),
        ]
        on_board = case.hooks[0].from_z_m is not None
        per_hook = {
            "load_t": tr("Load m, t"),
            "tip_y_m": tr("Jib head y, to port, m"),
            "tip_z_m": tr("Jib head z, m"),
            "boom_t": tr("Jib and block b, t"),
            "boom_y_m": tr("Their shift c, to port, m"),
        } | (
            {"from_y_m": tr("Stowed at y0, to port, m"), "from_z_m": tr("Stowed at z0, m")}
            if on_board
            else {}
        )
        given += [
            (label, ";  ".join(f"{getattr(hook, key):.1f}" for hook in case.hooks))
            for key, label in per_hook.items()
        ]
        inner = card(pen, self.at(40, 84, 560, 556), tr("Given"))
        for index, (label, figure) in enumerate(given):
            pen.text(label, (inner.left + 8, inner.top + 24 + 39 * index), 15, most=370)
            pen.text(
                figure, (inner.right - 8, inner.top + 24 + 39 * index), 15, align="right", bold=True, most=160
            )
        inner = card(pen, self.at(612, 84, 628, 226), tr("Formulas"))
        formulas = (
            *(_ON_BOARD if on_board else _FROM_QUAY),
            tr("counter-ballast = |Q| / distance between the tanks"),
        )
        for index, formula in enumerate(formulas):
            pen.text(formula, (inner.left + 8, inner.top + 22 + 37 * index), 16, most=590)
        card(pen, self.at(612, 322, 628, 318), tr("Answers"))
        right = right_answers(case)
        for index, (key, (label, _)) in enumerate(QUESTIONS.items()):
            row = self.at(628, 356 + 56 * index, 592, 38)
            pen.text(tr(label), row.midleft, 15, most=330)
            if self.answers:
                good = is_right(case, key, self.answers[key])
                verdict = tr("right") if good else tr("wrong: it is {value:.2f}", value=right[key])
                pen.text(
                    f"{self.answers[key]:g}, {verdict}",
                    row.midright,
                    15,
                    palette.good if good else palette.alarm,
                    "right",
                    True,
                    250,
                )
        pen.paragraph(self._complaint, self.at(628, 540, 592, 60), 14, palette.warning)

    def _mark(self) -> None:
        numbers = {key: parse_number(text.strip()) for key, text in self._typed.items()}
        missing = [tr(QUESTIONS[key][0]) for key, value in numbers.items() if value is None]
        self._complaint = "! " + tr("Type a number for: {what}", what="; ".join(missing)) if missing else ""
        if not missing:
            self.answers.update({key: value for key, value in numbers.items() if value is not None})
            self._focus = -1
            self.enter()
