"""The window, and the stack of screens in it."""

import gc
import time
import warnings
from collections import deque
from typing import Any

import pygame

from instructor import language, stored
from scenes.input.devices import Devices
from scenes.look.palette import PALETTES
from scenes.look.pen import LAYOUT, Pen, Zone
from scenes.settings import Settings
from scenes.sound import Sounds
from sim.errors import InputError
from sim.files.library import home

_FRAME_HZ = 60
_SLOW_DRAWING_S = 0.011  # the rest of a frame is for the simulation
_LONGEST_FRAME_S = 0.1  # after a stall, time is dropped and not caught up


class Screen:
    def __init__(self, app: "App") -> None:
        self.app = app

    def enter(self) -> None:
        """It has come to the top, or the window or the settings have changed."""

    def close(self) -> None:
        """It has left the stack for good."""

    def handle(self, event: pygame.Event) -> None:
        if event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE:
            self.app.pop()

    def update(self, elapsed_s: float) -> None:
        """Time has passed."""

    def draw(self, pen: Pen) -> None:
        raise NotImplementedError


class App:
    def __init__(self, size_px: tuple[int, int] | None = None) -> None:
        self._settings_path = home() / "settings.json"
        self.settings, self.message = stored.load(self._settings_path, Settings)
        self.stack: list[Screen] = []
        # A marked hand calculation, by exercise and seed, stands until its attempt starts.
        self.hand_answers: dict[tuple[str, int], dict[str, float]] = {}
        self._held: Zone | None = None
        self._slow: deque[bool] = deque(maxlen=_FRAME_HZ)
        self._size_px = size_px or _first_size_px()
        pygame.display.set_caption("Heavy Lift Trainer")
        self._open_window()
        self.devices, self.sounds = Devices(), Sounds()
        self._apply()

    def change(self, **changes: Any) -> None:
        """Change settings, and keep them."""
        self.settings = Settings.model_validate(self.settings.model_dump() | changes)
        try:
            stored.save(self._settings_path, self.settings)
        except InputError as error:
            self.message = str(error)
        if "full_screen" in changes:
            self._open_window()
        self._apply()

    def push(self, screen: Screen) -> None:
        self.stack.append(screen)
        self._enter()

    def pop(self) -> None:
        self.stack.pop().close()
        self._enter()

    def replace(self, screen: Screen) -> None:
        self.stack.pop().close()
        self.push(screen)

    def quit(self) -> None:
        while self.stack:
            self.stack.pop().close()

    def run(self) -> None:
        clock = pygame.Clock()
        try:
            while self.stack:
                self.frame(min(clock.tick(_FRAME_HZ) / 1000, _LONGEST_FRAME_S))
        finally:
            self.quit()

    def frame(self, elapsed_s: float) -> None:
        for event in pygame.event.get():
            if self.stack:
                self._handle(event)
        if self.stack:
            self.stack[-1].update(elapsed_s)
        if self.stack:
            self.pen.zones = []
            started_s = time.perf_counter()
            self.stack[-1].draw(self.pen)
            pygame.display.flip()
            self._note_drawing(time.perf_counter() - started_s)

    def _note_drawing(self, took_s: float) -> None:
        """Once hurried, a screen stays so, because going to and fro would flicker."""
        self._slow.append(took_s > _SLOW_DRAWING_S)
        self.pen.hurried |= sum(self._slow) >= 3

    def _handle(self, event: pygame.Event) -> None:
        self.devices.handle(event)
        if event.type == pygame.QUIT:
            self.quit()
        elif event.type == pygame.WINDOWSIZECHANGED:
            self._apply()
        elif event.type == pygame.KEYDOWN and event.key == pygame.K_F11:
            self.change(full_screen=not self.settings.full_screen)
        elif not self._click(event):
            self.stack[-1].handle(event)

    def _click(self, event: pygame.Event) -> bool:
        if event.type == pygame.MOUSEBUTTONUP:
            self._held = None
        pressed = event.type == pygame.MOUSEBUTTONDOWN and event.button == 1
        if not pressed and not (event.type == pygame.MOUSEMOTION and self._held):
            return False
        x, y = event.pos[0] / self.pen.scale, event.pos[1] / self.pen.scale
        zone = (
            next((z for z in reversed(self.pen.zones) if z.box.collidepoint(x, y)), None)
            if pressed
            else self._held
        )
        if zone is None:
            return False
        self._held = zone if zone.drags else None
        zone.act((x - zone.box.left) / zone.box.width, (y - zone.box.top) / zone.box.height)
        return True

    def _open_window(self) -> None:
        if self.settings.full_screen:
            pygame.display.set_mode(pygame.display.get_desktop_sizes()[0], pygame.FULLSCREEN)
            return
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            if pygame.display.set_mode(self._size_px, pygame.RESIZABLE).size != self._size_px:
                # On X11, the call that leaves full screen keeps the screen's size, and warns of it.
                pygame.display.set_mode(self._size_px, pygame.RESIZABLE)

    def _apply(self) -> None:
        settings, surface = self.settings, pygame.display.get_surface()
        assert surface is not None
        if min(surface.size) < 200:  # too small to lay anything out in
            surface = pygame.display.set_mode((640, 360), pygame.RESIZABLE)
        try:
            language.use(settings.language)
        except InputError as error:
            self.message = str(error)
        self.devices.configure(settings)
        self.pen = Pen(surface, PALETTES[settings.palette], settings.text_scale)
        self._enter()

    def _enter(self) -> None:
        self._held, self.pen.zones, self.pen.hurried = None, [], False
        self._slow.clear()
        self.devices.forget()
        if self.stack:
            self.stack[-1].enter()
        # A full collection takes longer than a frame, so what is alive now is left out of later ones.
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        gc.set_threshold(20_000)


def _first_size_px() -> tuple[int, int]:
    width, height = pygame.display.get_desktop_sizes()[0]
    scale = max(1.0, min(1.5, 0.9 * width / LAYOUT[0], 0.88 * height / LAYOUT[1]))
    return round(LAYOUT[0] * scale), round(LAYOUT[1] * scale)
