"""What the job is, before it starts."""

from collections.abc import Callable
from typing import get_args

from instructor.language import clock, tr
from instructor.scenario.choices import Choices
from instructor.scenario.spec import AdviceLevel, Scenario
from instructor.session import Session
from instructor.tasks.lift.task import LiftTask
from scenes.app import App, Screen
from scenes.look.pen import Pen
from scenes.panels.theory import draw_theory
from scenes.screens.exercise import Exercise
from scenes.screens.form import Form
from scenes.screens.hand_sheet import HandSheet
from scenes.screens.planning import Planning
from scenes.screens.waiting import Waiting
from scenes.screens.weather_dials import draw_weather_dials
from scenes.view.scene import Scene
from sim.orders import Command, Orders
from sim.weather.spec import WeatherSpec


def prepare(app: App, load: Callable[[], Scenario], choices: Choices | None = None) -> Screen:
    return Waiting(
        app, tr("Planning the job"), lambda: Session(load(), choices), lambda session: Briefing(app, session)
    )


class Briefing(Form):
    def __init__(self, app: App, session: Session, fixed: bool = False) -> None:
        """If `fixed`, an instructor has set the seed, the weather and the advice."""
        super().__init__(app)
        self._fixed = fixed
        self.session, self.choices = session, session.choices
        self._paper = (session.issued.id, self.choices.seed)
        self.answers = app.hand_answers.setdefault(self._paper, {})
        self._scene = Scene(session.scenario)
        self._scene.orbit.zoom, self._scene.orbit.elevation_deg = 0.72, 15.0

    def build(self) -> None:
        lifts = [task for task in self.session.tasks if isinstance(task, LiftTask)]
        must_plan = any(task.hand_case for task in lifts)
        if not must_plan:
            self.button(tr("Start"), self.at(1040, 660, 200, 40), self._start, primary=True)
        if lifts:
            self.button(
                tr("Plan the lift"), self.at(1040 if must_plan else 830, 660, 200, 40), self._plan, must_plan
            )
        self.back_button()
        if self._fixed:
            return
        if self.session.issued.advice != "off":
            level = {"guided": tr("guided"), "request": tr("on request"), "off": tr("off")}[self._advice]
            self.button(tr("Advice: {level}", level=level), self.at(600, 556, 316, 36), self._next_advice)
        label = (
            tr("Back to the exercise's weather")
            if self.choices.weather
            else tr("Free practice: set the weather")
        )
        self.button(label, self.at(924, 556, 316, 36), self._toggle_practice)

    def update(self, elapsed_s: float) -> None:
        super().update(elapsed_s)
        self._scene.orbit.bearing_deg -= 3 * elapsed_s

    def paint(self, pen: Pen) -> None:
        scenario, s, palette = self.session.scenario, self.session.signals, pen.palette
        self.heading(
            pen,
            tr(scenario.title),
            tr(scenario.vessel.name)
            + (" · " + tr("Variation {seed}", seed=self.choices.seed)) * bool(self.choices.seed),
        )
        top = pen.paragraph(tr(scenario.briefing), self.at(40, 90, 540, 200), 16) - self.page.top + 18
        for objective in scenario.objectives[:4]:
            pen.dot(self.at(46, top + 10, 0, 0).topleft, 3.5, palette.good)
            top = (
                pen.paragraph(tr(objective), self.at(60, top, 520, max(16, min(42, 448 - top))), 15)
                - self.page.top
                + 6
            )
        if self.choices.weather:
            draw_weather_dials(pen, self.at(40, 460, 540, 184), self.choices.weather, self._set_weather)
        elif scenario.theory:
            draw_theory(pen, self.at(40, 452, 540, 192), scenario.theory)
        self._scene.draw(pen, self.at(600, 90, 640, 380), self.session.snapshot())
        figures = (
            (tr("Displacement"), tr("{value:.0f} t", value=s["displacement_t"])),
            (tr("GM"), "?" if "survey.active" in s else tr("{value:.2f} m", value=s["gm_m"])),
            (tr("Best time"), clock(s["optimal_time_s"])),
            (
                tr("Least ballast"),
                "?" if "survey.active" in s else tr("{value:.0f} t", value=s["ballast_optimal_t"]),
            ),
            (tr("Pass mark"), f"{scenario.scoring.pass_mark:g}"),
        )
        for index, (label, figure) in enumerate(figures):
            tile = self.at(600 + 129 * index, 480, 124, 62)
            pen.fill(tile, palette.panel, 6)
            pen.text(label, (tile.centerx, tile.top + 17), 11, palette.dim, "centre", most=116)
            pen.text(figure, (tile.centerx, tile.top + 41), 18, align="centre", bold=True, most=116)

    @property
    def _advice(self) -> AdviceLevel:
        return self.choices.advice or self.session.issued.advice

    def _next_advice(self) -> None:
        levels = get_args(AdviceLevel)
        self.choices = self.choices.model_copy(
            update={"advice": levels[(levels.index(self._advice) + 1) % len(levels)]}
        )
        self.enter()

    def _set_weather(self, weather: WeatherSpec | None) -> None:
        self.choices = self.choices.model_copy(update={"weather": weather, "practice": weather is not None})

    def _toggle_practice(self) -> None:
        self._set_weather(None if self.choices.weather else self.session.scenario.weather)
        self.enter()

    def _plan(self) -> None:
        case = next(
            (t.hand_case for t in self.session.tasks if isinstance(t, LiftTask) and t.hand_case), None
        )
        planning = Planning(self.app, self.session, self._start)
        self.app.push(
            HandSheet(self.app, case, self.answers, lambda: self.app.replace(planning)) if case else planning
        )

    def exercise(self, session: Session) -> Screen:
        return Exercise(self.app, session)

    def _start(self, ballast_t: dict[str, float] | None = None) -> None:
        choices, planned = self.choices.model_copy(update={"ballast_t": ballast_t}), self.session

        def begin(session: Session) -> Screen:
            # Until now a plan that cannot be flown could still be changed.
            del self.app.stack[self.app.stack.index(self) : -1]
            self.app.hand_answers.pop(self._paper, None)
            exercise = self.exercise(session)
            session.order(Orders({}, tuple(Command("answer", *answer) for answer in self.answers.items())))
            return exercise

        work = (lambda: planned) if choices == planned.choices else (lambda: Session(planned.issued, choices))
        self.app.push(Waiting(self.app, tr("Planning the job"), work, begin))
