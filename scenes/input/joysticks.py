"""Joysticks and gamepads: any number, plugged and unplugged at any time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pygame
from pygame._sdl2 import controller

from instructor.language import tr
from scenes.input.actions import ACTIONS, Intent
from scenes.input.bindings import PadBinding

# By SDL's names for a gamepad's controls: the actions, and whether up or left must be turned to positive.
_GAMEPAD = {
    "leftx": (("slew", "bow"), True),
    "lefty": (("luff", "main"), True),
    "rightx": (("turn", "stern"), True),
    "righty": (("hoist", "skid"), True),
    "lefttrigger": (("heeling",), True),
    "righttrigger": (("heeling",), False),
    "dpleft": (("helm",), False),
    "dpright": (("helm",), True),
    "dpup": (("advice",), False),
    "a": (("hook", "moor"), False),
    "b": (("stop",), False),
    "x": (("accept",), False),
    "y": (("next_crane", "mode"), False),
    "leftshoulder": (("slower",), False),
    "rightshoulder": (("faster",), False),
    "start": (("pause",), False),
    "back": (("view",), False),
}
_PLAIN_STICK = {"leftx": "a0", "lefty": "a1", "a": "b0", "b": "b1", "x": "b2", "y": "b3"}
_HAT_WAYS = {1: (1, 1), 2: (0, 1), 4: (1, -1), 8: (0, -1)}  # SDL's bit for each way: its axis and its sign


def default_bindings(layout: Mapping[str, str]) -> list[PadBinding]:
    """`layout` is SDL's mapping for the device, which hides how each system numbers its axes."""
    bindings = []
    for name, (actions, invert) in _GAMEPAD.items():
        if control := layout.get(name, "").strip("+-~"):
            neutral = -1.0 if name.endswith("trigger") and layout[name].startswith("a") else 0.0
            curve = 1.5 if name[-1] in "xy" and control.startswith("a") else 1.0
            bindings += [
                PadBinding(action=a, control=control, neutral=neutral, invert=invert, curve=curve)
                for a in actions
            ]
    return bindings


@dataclass
class Pad:
    device: pygame.joystick.JoystickType
    key: str  # the same after replugging, which SDL's instance id is not
    name: str
    defaults: list[PadBinding]
    raw: dict[str, float] = field(default_factory=dict)
    armed: set[str] = field(default_factory=set)  # controls that have been seen at neutral


class Joysticks:
    def __init__(self) -> None:
        pygame.joystick.init()
        controller.init()
        self.pads: dict[int, Pad] = {}
        self.profiles: Mapping[str, Sequence[PadBinding]] = {}
        self._lost: dict[str, str] = {}
        self._presses: list[tuple[Pad, PadBinding]] = []

    def bindings(self, pad: Pad) -> Sequence[PadBinding]:
        return self.profiles.get(pad.key, pad.defaults)

    def handle(self, event: pygame.Event) -> None:
        if event.type == pygame.JOYDEVICEADDED:
            return self._plug(event.device_index)
        pad = self.pads.get(getattr(event, "instance_id", -1))
        if pad is None:
            return
        if event.type == pygame.JOYDEVICEREMOVED:
            self._lost[pad.key] = self.pads.pop(event.instance_id).name
        elif event.type == pygame.JOYAXISMOTION:
            self._move(pad, f"a{event.axis}", event.value)
        elif event.type in (pygame.JOYBUTTONDOWN, pygame.JOYBUTTONUP):
            self._move(pad, f"b{event.button}", float(event.type == pygame.JOYBUTTONDOWN))
        elif event.type == pygame.JOYHATMOTION:
            for bit, (axis, sign) in _HAT_WAYS.items():
                self._move(pad, f"h{event.hat}.{bit}", float(event.value[axis] == sign))

    def forget(self) -> None:
        """A new screen starts with no old presses and no old alarms."""
        self._presses.clear()
        self._lost.clear()

    def poll(self, intent: Intent, task_kind: str) -> None:
        for pad in self.pads.values():
            for binding in self.bindings(pad):
                value = binding.shaped(pad.raw.get(binding.control, binding.neutral))
                if not value:
                    pad.armed.add(binding.control)
                elif (
                    binding.control in pad.armed
                    and self._applies(pad, binding, task_kind)
                    and not _is_button(binding)
                ):
                    intent.move(binding.action, value)
        intent.pressed += [
            binding.action for pad, binding in self._presses if self._applies(pad, binding, task_kind)
        ]
        self._presses.clear()
        if "stop" in intent.pressed:
            self._lost.clear()  # it also answers the alarm
        intent.faults += [tr("{device} is unplugged", device=name) for name in self._lost.values()]

    def _applies(self, pad: Pad, binding: PadBinding, task_kind: str) -> bool:
        """A control with several actions works the one that suits the task in hand."""
        tasks = ACTIONS[binding.action].tasks if binding.action in ACTIONS else ()
        return (
            not tasks
            or task_kind in tasks
            or sum(other.control == binding.control for other in self.bindings(pad)) == 1
        )

    def _move(self, pad: Pad, control: str, raw: float) -> None:
        for binding in self.bindings(pad):
            before = binding.shaped(pad.raw.get(control, binding.neutral))
            if (
                binding.control == control
                and _is_button(binding)
                and abs(before) < 0.5 <= abs(binding.shaped(raw))
            ):
                self._presses.append((pad, binding))
        pad.raw[control] = raw

    def _plug(self, index: int) -> None:
        try:
            device = pygame.joystick.Joystick(index)
            layout = controller.Controller(index).get_mapping() if controller.is_controller(index) else {}
        except pygame.error:
            return  # it has gone again already
        if device.get_instance_id() in self.pads:
            return
        taken = {pad.key for pad in self.pads.values()}
        key = next(key for n in range(1, 99) if (key := f"{device.get_guid()}#{n}") not in taken)
        defaults = default_bindings(layout or _PLAIN_STICK)
        if not layout:
            defaults += [
                PadBinding(action="hoist", control=control, invert=control == "h0.4")
                for control in ("h0.1", "h0.4")
            ]
        raw = {f"a{axis}": device.get_axis(axis) for axis in range(device.get_numaxes())}
        self.pads[device.get_instance_id()] = Pad(device, key, device.get_name(), defaults, raw)
        self._lost.pop(key, None)


def _is_button(binding: PadBinding) -> bool:
    return binding.action in ACTIONS and not ACTIONS[binding.action].is_axis
