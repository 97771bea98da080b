"""What goes into the simulation: orders from the crew, and events from the scenario or the instructor."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Command(NamedTuple):
    """A one-off order, such as `hook_on` for `crane1`."""

    name: str
    target: str = ""
    value: float = 0.0


@dataclass(frozen=True)
class Orders:
    """Levers run from -1 to 1. A lever that is not listed is at neutral."""

    levers: Mapping[str, float] = field(default_factory=dict)
    commands: tuple[Command, ...] = ()


class Event(NamedTuple):
    """Something that happens to the crew, such as `fail_pump` for `heeling1`."""

    name: str
    target: str = ""
    value: float = 0.0
    ramp_s: float = 0.0
    text: str = ""
    when: str = ""  # a condition that the session waits for, and then `after_s` more
    after_s: float = 0.0


class Notice(NamedTuple):
    """A line for the cadet. `text` is a template, kept apart from its values so that it can be translated."""

    time_s: float
    text: str
    values: Mapping[str, str | float]
