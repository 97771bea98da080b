"""A gamepad made inside SDL itself, so that plugging, instance ids and events are SDL's own."""

import ctypes
from pathlib import Path

import pytest

AXES = {"leftx": 0, "lefty": 1, "rightx": 2, "righty": 3, "lefttrigger": 4, "righttrigger": 5}
BUTTONS = {"a": 0, "b": 1, "x": 2, "y": 3}


class Gamepad:
    def __init__(self):
        maps = Path("/proc/self/maps")
        paths = (
            {line.split()[-1] for line in maps.read_text().splitlines() if "/libSDL2-2" in line}
            if maps.exists()
            else ()
        )
        if not paths:
            pytest.skip("SDL's library cannot be found on this system")
        self.sdl = ctypes.CDLL(min(paths))
        self.sdl.SDL_JoystickOpen.restype = ctypes.c_void_p
        self.index = self.sdl.SDL_JoystickAttachVirtual(1, 6, 15, 0)
        self.handle = ctypes.c_void_p(self.sdl.SDL_JoystickOpen(self.index))
        self.move("lefttrigger", -1)
        self.move("righttrigger", -1)

    def move(self, axis, value):
        self.sdl.SDL_JoystickSetVirtualAxis(self.handle, AXES[axis], ctypes.c_int16(round(32767 * value)))

    def press(self, button, down):
        self.sdl.SDL_JoystickSetVirtualButton(self.handle, BUTTONS[button], int(down))

    def unplug(self):
        self.sdl.SDL_JoystickDetachVirtual(self.index)
