"""What the job is, before it starts."""

from collections.abc import Callable

from instructor.language import tr
from instructor.scenario.choices import Choices
from instructor.scenario.spec import Scenario
from instructor.session import Session
from scenes.app import App, Screen
from scenes.look.pen import Pen
from scenes.look.words import clock
from scenes.screens.exercise import start_exercise
from scenes.screens.form import Form
from scenes.screens.waiting import Waiting
from scenes.view.scene import Scene


def prepare(app: App, load: Callable[[], Scenario], choices: Choices | None = None) -> Screen:
    return Waiting(
        app, tr("Planning the job"), lambda: Session(load(), choices), lambda session: Briefing(app, session)
    )


class Briefing(Form):
    def __init__(self, app: App, session: Session) -> None:
        super().__init__(app)
        self.session, self.choices = session, session.choices
        self._scene = Scene(session.scenario)
        self._scene.orbit.zoom, self._scene.orbit.elevation_deg = 0.72, 15.0

    def build(self) -> None:
        self.button(tr("Start"), self.at(1040, 660, 200, 40), self._start, primary=True)
        self.back_button()

    def update(self, elapsed_s: float) -> None:
        super().update(elapsed_s)
        self._scene.orbit.bearing_deg -= 3 * elapsed_s

    def paint(self, pen: Pen) -> None:
        scenario, s, palette = self.session.scenario, self.session.signals, pen.palette
        self.heading(pen, tr(scenario.title), tr(scenario.vessel.name))
        top = pen.paragraph(tr(scenario.briefing), self.at(40, 90, 520, 270), 15) - self.page.top + 18
        for objective in scenario.objectives[:5]:
            pen.dot(self.at(46, top + 10, 0, 0).topleft, 3.5, palette.good)
            top = pen.paragraph(tr(objective), self.at(60, top, 500, 42), 15) - self.page.top + 6
        self._scene.draw(pen, self.at(600, 90, 640, 380), s)
        figures = (
            (tr("Displacement"), tr("{value:.0f} t", value=s["displacement_t"])),
            (tr("GM"), tr("{value:.2f} m", value=s["gm_m"])),
            (tr("Best time"), clock(s["optimal_time_s"])),
            (tr("Least ballast"), tr("{value:.0f} t", value=s["ballast_optimal_t"])),
            (tr("Pass mark"), f"{scenario.scoring.pass_mark:g}"),
        )
        for index, (label, figure) in enumerate(figures):
            tile = self.at(600 + 129 * index, 480, 124, 62)
            pen.fill(tile, palette.panel, 6)
            pen.text(label, (tile.centerx, tile.top + 17), 11, palette.dim, "centre", most=116)
            pen.text(figure, (tile.centerx, tile.top + 41), 18, align="centre", bold=True, most=116)

    def _start(self) -> None:
        self.app.replace(start_exercise(self.app, self.session))
