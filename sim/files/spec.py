"""The base of every file schema."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from sim.errors import KeyedError, suggest


class Spec(BaseModel):
    model_config = ConfigDict(
        frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True, extra="forbid"
    )

    SHORTHANDS: ClassVar[tuple[str, ...]] = ()  # keys that a subclass turns into its fields

    @model_validator(mode="before")
    @classmethod
    def _known_keys_only(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            for key in data:
                if key not in cls.model_fields and key not in cls.SHORTHANDS:
                    raise KeyedError(
                        (key,), f"unknown key. {suggest(str(key), [*cls.model_fields, *cls.SHORTHANDS])}"
                    )
        return data


def format_up_to(newest: int) -> AfterValidator:
    """Checks the `format` key of a file."""

    def check(version: int) -> int:
        if not 1 <= version <= newest:
            raise ValueError(f"this trainer reads formats up to {newest}, not {version}. Update the trainer.")
        return version

    return AfterValidator(check)


def _rising(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] >= span[1]:
        raise ValueError("give the lower figure first, as [from, to]")
    return span


def _plain_name(name: str) -> str:
    if not (name.replace("_", "a").isalnum() and len(name) <= 40):
        raise ValueError("an id is up to 40 letters, digits and underscores, because it names signals")
    return name


Positive = Annotated[float, Field(gt=0, le=1e12)]
NonNegative = Annotated[float, Field(ge=0, le=1e12)]
Share = Annotated[float, Field(ge=0, le=1)]
Metres = Annotated[float, Field(ge=-1e5, le=1e5)]
Span = Annotated[tuple[Metres, Metres], AfterValidator(_rising)]
Id = Annotated[str, AfterValidator(_plain_name)]
