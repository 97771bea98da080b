"""A serial console: levers and switches in, gauges and lamps out."""

import time
from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Self

from pydantic import Field, StringConstraints, model_validator

from instructor.expression import Formula, evaluate
from instructor.language import tr
from scenes.hardware.link import Link
from scenes.hardware.ports import Port
from scenes.hardware.protocol import FULL_SCALE, VERSION, Message, Parser, encode, encode_channels
from scenes.input.actions import ACTIONS, Intent
from scenes.input.bindings import Binding
from sim.constants import clamp
from sim.errors import require_known
from sim.files.spec import Spec, format_up_to

SILENCE_S = 0.18
_REOPEN_S = 1.5  # an unplugged port may still claim to be open, so silence is what counts
_HANDSHAKE_S = 6.0  # opening a port resets many boards, and their boot loaders take a while
_SEND_S = 0.1
Channel = Annotated[str, StringConstraints(pattern=r"^[A-Z][A-Z0-9]{0,7}$")]


class Gauge(Spec):
    """Sends 0 at `low` and 1000 at `high`. A condition gives 0 or 1000, for a lamp or a buzzer."""

    value: Formula
    low: float = 0.0
    high: float = 1.0


class ConsoleMap(Spec):
    format: Annotated[int, format_up_to(1)]
    baud: int = Field(115_200, gt=0)
    inputs: dict[Channel, Binding]
    outputs: dict[Channel, Gauge] = Field(default_factory=dict, max_length=12)

    @model_validator(mode="after")
    def _actions_exist(self) -> Self:
        for channel, binding in self.inputs.items():
            if "." not in binding.action:
                require_known(binding.action, ACTIONS, "action", "inputs", channel, "action")
        return self


class Console(Link):
    def __init__(self, name: str, wiring: ConsoleMap) -> None:
        super().__init__(name, wiring.baud)
        self.wiring, self.parser, self.board = wiring, Parser(), ""
        self.channels: dict[str, int] = {}  # as last heard
        self.outputs: dict[str, int] = {}
        self._heard_s = -1e9
        self._frames: deque[tuple[bool, dict[str, int]]] = deque(
            maxlen=200
        )  # and whether each follows a break
        self._values: dict[str, float] = {}
        self._armed: set[str] = set()
        self.start()

    @property
    def live(self) -> bool:
        return time.monotonic() - self._heard_s < SILENCE_S

    def serve(self, port: Port) -> None:
        opened_s = sent_s = time.monotonic()
        self.board, self.trouble = "", tr("Waiting for the console to answer")
        while not self._closing.is_set():
            now_s = time.monotonic()
            if now_s - max(opened_s, self._heard_s) > (
                _REOPEN_S if self._heard_s > opened_s else _HANDSHAKE_S
            ):
                return
            if now_s - sent_s > _SEND_S:
                sent_s = now_s
                port.write(encode_channels("OUT", self.outputs) if self.board else encode("HI", VERSION))
            for message in self.parser.feed(port.read()):
                self._take(message)

    def _take(self, message: Message) -> None:
        if message.kind == "HELLO":
            version, name = (*message.fields, "", "")[:2]
            self.board, self._heard_s = (name or "console") * (version == str(VERSION)), -1e9
            mismatch = tr(
                "The console speaks protocol {theirs}, and this trainer speaks {ours}",
                theirs=version,
                ours=VERSION,
            )
            self.trouble = "" if self.board else mismatch
        elif message.kind == "IN" and self.board:
            channels = message.channels()
            self.parser.dropped += channels is None
            if channels is not None:
                self._frames.append((not self.live, channels))
                self.channels, self._heard_s = channels, time.monotonic()

    def forget(self) -> None:
        """A new screen starts with no old presses, and with every lever needing to pass neutral."""
        self._frames.clear()
        self._values, self._armed = {}, set()

    def poll(self, intent: Intent) -> None:
        # Every line is looked at, so that a short press between two frames is not missed.
        while self._frames:
            after_a_break, channels = self._frames.popleft()
            if after_a_break:
                self._values, self._armed = {}, set()
            for channel, binding in self.wiring.inputs.items():
                value = binding.shaped(channels[channel] / FULL_SCALE) if channel in channels else 0.0
                pressed = (
                    value
                    and not self._values.get(channel)
                    and (channel in self._armed or binding.action == "stop")
                )
                if pressed and binding.action in ACTIONS and not ACTIONS[binding.action].is_axis:
                    intent.pressed.append(binding.action)
                if not value and channel in channels:
                    self._armed.add(channel)
                self._values[channel] = value
        if not self.live:
            intent.faults.append(self.trouble or tr("The console is silent"))
            return
        if any(
            value and self.wiring.inputs[channel].action == "stop" for channel, value in self._values.items()
        ):
            intent.halted, self._armed = True, set()
            intent.faults.append(tr("Emergency stop"))
        for channel, value in self._values.items():
            action = self.wiring.inputs[channel].action
            if value and (action not in ACTIONS or ACTIONS[action].is_axis):
                if channel in self._armed:
                    intent.move(action, value)
                elif not intent.halted:
                    intent.faults.append(tr("Put lever {channel} to neutral", channel=channel))

    def show(self, signals: Mapping[str, float]) -> None:
        outputs = dict.fromkeys(self.wiring.outputs, 0)
        for channel, gauge in self.wiring.outputs.items():
            with suppress(KeyError):  # this vessel lacks that signal
                share = (evaluate(gauge.value, signals) - gauge.low) / (gauge.high - gauge.low or 1.0)
                outputs[channel] = round(FULL_SCALE * clamp(share, 0.0, 1.0))
        self.outputs = outputs
