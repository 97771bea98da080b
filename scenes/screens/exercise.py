"""Live play on one's own simulation: wall time becomes steps, and the attempt is recorded."""

import secrets
import time
from pathlib import Path

from instructor.course import note_attempt, recording_path
from instructor.language import tr
from instructor.recording.writer import Recorder
from instructor.session import Session
from scenes.app import App, Screen
from scenes.look.pen import Pen
from scenes.screens.playing import PACES, Playing
from scenes.screens.result import ResultScreen
from sim.constants import STEP_S
from sim.errors import InputError

_STEPPING_BUDGET_S = 0.014  # on a slow machine time runs slower, and the window stays alive
_LAST_LOOK_S = 1.5


class Exercise(Playing):
    def __init__(self, app: App, session: Session, player: str | None = None) -> None:
        super().__init__(app, session.scenario)
        self.session = session
        self.held = False  # by the instructor
        self._owed_s = self._ended_s = self._alarms = 0.0
        self._unrecorded = ""
        # An attempt that was taken over from a replay is being recorded already.
        self._recorder = session.listener if isinstance(session.listener, Recorder) else None
        try:
            self._recorder = self._recorder or Recorder(
                recording_path(session.scenario.id), session, player or app.settings.name
            )
        except InputError as error:
            self._unrecorded = str(error)
        self.station.follow(session.signals)

    @property
    def recording(self) -> Path | None:
        return self._recorder.path if self._recorder else None

    @property
    def running_pace(self) -> float:
        """With guided advice, time slows by itself as a mark comes near."""
        near = self.session.signals["pace"] if self.session.scenario.advice == "guided" else PACES[-1]
        return 0.0 if self.paused or self.helping or self.held else min(self.pace, near)

    def close(self) -> None:
        super().close()
        result = self.session.finish()
        if not self.session.choices.practice and self.session.signals["orders"]:
            self.app.message = (
                note_attempt(self.app.settings.name, self.session.scenario.id, result) or self.app.message
            )

    def update(self, elapsed_s: float) -> None:
        session = self.session
        orders, intent = self.read_devices(elapsed_s, session.signals)
        session.order(orders)
        unrecorded = self._recorder.error if self._recorder else self._unrecorded
        self.faults += [tr("Not recorded: {cause}", cause=unrecorded)] * bool(unrecorded)
        self._owed_s += elapsed_s * self.running_pace
        deadline_s = time.perf_counter() + _STEPPING_BUDGET_S
        while self._owed_s >= STEP_S:
            session.step()
            self._owed_s = self._owed_s - STEP_S if time.perf_counter() < deadline_s else 0.0
        alarms = session.signals["alarms"] + len(intent.faults)
        if alarms > self._alarms:
            self.pace = 1
        self._alarms = alarms
        if session.result:
            self._ended_s += elapsed_s
            if self._ended_s > _LAST_LOOK_S:
                self.give_up()

    def draw(self, pen: Pen) -> None:
        pace = self.running_pace
        label = (
            tr("Paused")
            if not pace
            else f"×{self.pace}"
            if pace == self.pace
            else f"×{pace:.0f} / {self.pace}"
        )
        self.show(pen, self.session.snapshot(), label, pace)

    def give_up(self) -> None:
        self.session.finish()
        self.app.replace(self.outcome())

    def outcome(self) -> Screen:
        from scenes.screens.briefing import prepare  # it leads back here

        session = self.session
        choices = session.choices.model_copy(
            update={
                "seed": 1 + secrets.randbelow(9999),
                "ballast_t": None,
                "practice": session.choices.weather is not None,
            }
        )
        return ResultScreen(
            self.app,
            session.scenario,
            session.finish(),
            self.recording,
            lambda: prepare(self.app, lambda: session.issued, choices),
        )
