"""What seats and the server agree on."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from sim.orders import Command

PROTOCOL = 1
DEFAULT_PORT = 8765
MOST_MESSAGE_BYTES = 16_384
MOST_UPLOAD_BYTES = 40_000_000  # compressed
ROLES = ("crane1", "crane2", "ballast", "officer")
Role = Literal["crane1", "crane2", "ballast", "officer"]
RunState = Literal["ready", "running", "paused", "stopped"]
# What a seat reports of its simulation, beside the jib heads and tanks that its section needs.
REPORTED = (
    "time_s",
    "heel_deg",
    "gm_m",
    "hook_load_t",
    "score",
    "draught_m",
    "kg_m",
    "km_m",
    "tcg_m",
    "wind_m_s",
)


def tidy_name(name: str) -> str:
    name = " ".join("".join(letter if letter.isprintable() else " " for letter in name).split())
    if not 0 < len(name) <= 60:
        raise ValueError("a name has 1 to 60 characters")
    return name


Name = Annotated[str, AfterValidator(tidy_name)]
Short = Annotated[str, Field(max_length=200)]


class Wire(BaseModel):
    """Unknown keys are passed over, so that a later version may add some."""

    model_config = ConfigDict(allow_inf_nan=False, frozen=True)


class Hello(Wire):
    protocol: int
    trainer: Short
    code: Short
    name: Name
    key: str = Field(min_length=16, max_length=64)  # tells one station from another under the same name


class Status(Wire):
    run: int
    signals: dict[Short, float] = Field(max_length=80)
    step: Short = ""
    alarms: list[Short] = Field(default_factory=list, max_length=20)
    finished: bool = False


class CrewOrders(Wire):
    levers: dict[Short, float] = Field(default_factory=dict, max_length=40)
    commands: list[Command] = Field(default_factory=list, max_length=60)
    halt: bool = False  # gives the stop order, or lifts it
    pace: int | None = Field(None, ge=1, le=16)


class TakeRole(Wire):
    run: int
    role: Role
