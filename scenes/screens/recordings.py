"""The user's recordings, newest first."""

from functools import partial
from pathlib import Path

import pygame

from instructor.language import tr
from scenes.app import App
from scenes.look.pen import Pen
from scenes.screens.form import Form
from scenes.screens.replay import open_replay
from sim.files.library import home

_ROWS, _PER_PAGE = 12, 24


class Recordings(Form):
    def __init__(self, app: App) -> None:
        super().__init__(app)
        self._first = 0

    def build(self) -> None:
        self._paths = sorted((home() / "recordings").glob("*.hlt"), reverse=True)
        for index, path in enumerate(self._paths[self._first :][:_PER_PAGE]):
            box = self.at(40 + 604 * (index // _ROWS), 90 + 46 * (index % _ROWS), 596, 40)
            self.button(path.stem.replace("_", "   "), box, partial(self._open, path))
        if len(self._paths) > _PER_PAGE:
            self.button(tr("Older"), self.at(1040, 660, 200, 40), self._older)
        self.back_button()

    def handle(self, event: pygame.Event) -> None:
        if event.type == pygame.DROPFILE:
            self._open(Path(event.file))
        else:
            super().handle(event)

    def paint(self, pen: Pen) -> None:
        self.heading(
            pen,
            tr("Recordings"),
            tr("Every attempt is recorded. Drop a recording on this window to open it."),
        )

    def _older(self) -> None:
        self._first = (self._first + _PER_PAGE) * (self._first + _PER_PAGE < len(self._paths))
        self.enter()

    def _open(self, path: Path) -> None:
        self.app.push(open_replay(self.app, path))
