"""Keys, by their position, so that they work under any layout."""

from collections.abc import Mapping

import pygame

from scenes.input.actions import ACTIONS, Intent
from sim.constants import approach

_RAMP_S = 0.35  # a tap gives a nudge, and holding on gives the whole rate
_REPEAT_S = 0.12
_CREEP = 0.25
_SIGNS = {"LEFTBRACKET": "[", "RIGHTBRACKET": "]", "COMMA": ",", "PERIOD": ".", "MINUS": "-", "EQUALS": "="}
_NAMES = {
    getattr(pygame, name): _SIGNS.get(name[6:], name[6:].title())
    for name in dir(pygame)
    if name.startswith("KSCAN_")
}


def key_name(event: pygame.Event) -> str:
    return _NAMES.get(getattr(event, "scancode", 0), "")


class Keyboard:
    def __init__(self, rebound: Mapping[str, tuple[str, ...]]) -> None:
        self.keys = {name: action.keys for name, action in ACTIONS.items()}
        self.keys |= {
            name: keys for name, keys in rebound.items() if len(keys) == len(self.keys.get(name, ()))
        }
        self._down: set[str] = set()
        self._pressed: list[str] = []
        self._levels: dict[str, float] = {}

    def handle(self, event: pygame.Event) -> None:
        if event.type == pygame.WINDOWFOCUSLOST:
            self.release()
        elif event.type == pygame.KEYUP:
            self._down.discard(key_name(event))
        elif event.type == pygame.KEYDOWN and (key := key_name(event)) not in self._down:
            self._down.add(key)
            for name, keys in self.keys.items():
                if key and key in keys:
                    self._pressed.append(name + ("+-"[keys.index(key)] if len(keys) == 2 else ""))

    def release(self) -> None:
        """Keys that come up while another window or screen has them are never reported."""
        self._down.clear()
        self._pressed.clear()

    def poll(self, intent: Intent, elapsed_s: float) -> None:
        full, creep = self._down & {"Lshift", "Rshift"}, self._down & {"Lctrl", "Rctrl"}
        for name, keys in self.keys.items():
            if len(keys) == 2 and not ACTIONS[name].notch:
                way = (keys[0] in self._down) - (keys[1] in self._down)
                level = self._levels.get(name, 0.0)
                self._levels[name] = level = approach(
                    level if level * way > 0 else 0.0, way, elapsed_s / _RAMP_S
                )
                if level and full:
                    intent.move(name, level)
                elif level:
                    intent.paced[name] = level * (_CREEP if creep else 1.0)
            elif len(keys) == 2 and ACTIONS[name].notch < 1:  # held down, it keeps stepping
                way = (keys[0] in self._down) - (keys[1] in self._down)
                self._levels[name] = self._levels.get(name, 0.0) + elapsed_s if way else 0.0
                if self._levels[name] > _RAMP_S:
                    self._levels[name] -= _REPEAT_S
                    intent.pressed.append(name + "+-"[way < 0])
        intent.pressed += self._pressed
        self._pressed = []
