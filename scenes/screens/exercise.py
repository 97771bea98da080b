"""Live play: input becomes orders, wall time becomes steps, and the station draws the result."""

import re
import time
from pathlib import Path

import pygame

from instructor.language import tr
from instructor.recording.writer import Recorder
from instructor.session import Session
from scenes.app import App, Screen
from scenes.look.pen import Pen
from scenes.screens.help import draw_help
from scenes.station import Station
from sim.constants import STEP_S
from sim.errors import InputError
from sim.files.library import home

PACES = (1, 2, 4, 8, 16)
_STEPPING_BUDGET_S = 0.02  # on a slow machine time runs slower, and the window stays alive
_LAST_LOOK_S = 1.5


def recording_path(scenario_id: str) -> Path:
    folder = home() / "recordings"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
    stem = time.strftime("%Y-%m-%d_%H-%M-%S_") + re.sub(r"[^\w-]", "_", scenario_id)[:60]
    return next(
        path for n in range(1000) if not (path := folder / f"{stem}{f'_{n}' if n else ''}.hlt").exists()
    )


def start_exercise(app: App, session: Session) -> Screen:
    return Exercise(app, session)


class Exercise(Screen):
    def __init__(self, app: App, session: Session) -> None:
        super().__init__(app)
        self.session = session
        self.station = Station(session.scenario, app.devices.keyboard.keys)
        self.pace, self.paused, self.helping = 1, False, False
        self._owed_s = self._ended_s = 0.0
        self._faults: list[str] = []
        self._alarms = 0.0
        self._recorder: Recorder | None = None
        self._unrecorded = ""
        try:
            self._recorder = Recorder(recording_path(session.scenario.id), session, "")
        except InputError as error:
            self._unrecorded = str(error)
        self.station.follow(session.signals)

    def enter(self) -> None:
        self.station.desk.keys = self.app.devices.keyboard.keys
        self.station.invalidate()

    def close(self) -> None:
        self.session.finish()

    def handle(self, event: pygame.Event) -> None:
        if event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE:
            self.helping = not self.helping
        else:
            self.station.handle(event, self.app.pen.scale)

    @property
    def running_pace(self) -> float:
        """With guided advice, time slows by itself as a mark comes near."""
        near = self.session.signals["pace"] if self.session.scenario.advice == "guided" else PACES[-1]
        return 0.0 if self.paused or self.helping else min(self.pace, near)

    def update(self, elapsed_s: float) -> None:
        session, devices = self.session, self.app.devices
        intent = devices.poll(elapsed_s, session.scenario.tasks[round(session.signals["task"])].kind)
        devices.show(session.signals, session.scenario.port)
        session.order(self.station.desk.orders(intent, session.signals))
        for action in intent.pressed:
            self._act(action)
        unrecorded = self._recorder.error if self._recorder else self._unrecorded
        self._faults = intent.faults + [tr("Not recorded: {cause}", cause=unrecorded)] * bool(unrecorded)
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
                self._show_result()

    def draw(self, pen: Pen) -> None:
        pace = self.running_pace
        label = (
            tr("Paused")
            if not pace
            else f"×{self.pace}"
            if pace == self.pace
            else f"×{pace:.0f} / {self.pace}"
        )
        self.station.draw(pen, self.session.snapshot(), label, self._faults, 5.0 * max(pace, 1.0))
        if self.helping:
            simulation = self.session.simulation
            fitted = {
                "",
                *simulation.lever_names,
                *(name for name, h in simulation.commands.items() if h.targets),
            }
            buttons = (
                (tr("Carry on"), lambda: self._act("help")),
                (tr("End the attempt"), self._show_result),
            )
            draw_help(pen, self.station.scene_box, self.app.devices.keyboard.keys, fitted, buttons)

    def _act(self, action: str) -> None:
        if action in ("faster", "slower"):
            index = PACES.index(self.pace) + (1 if action == "faster" else -1)
            self.pace = PACES[min(max(index, 0), len(PACES) - 1)]
        elif action == "pause":
            self.paused = not self.paused
        elif action == "help":
            self.helping = not self.helping
        elif action == "mute":
            self.app.change(sound=not self.app.settings.sound)
        elif action == "monitor":
            self.station.monitoring = not self.station.monitoring
        elif action == "view":
            self.station.next_view()

    def _show_result(self) -> None:
        from scenes.screens.result import ResultScreen  # it leads back here, to play again

        self.session.finish()
        self.app.replace(
            ResultScreen(self.app, self.session, self._recorder.path if self._recorder else None)
        )
