"""Tanks and pumps as data."""

from typing import Self

from pydantic import Field, model_validator

from sim.files.spec import Id, Metres, NonNegative, Positive, Span, Spec


class Sounding(Spec):
    level_m: Metres  # above the keel
    volume_m3: Positive
    x_m: Metres
    y_m: Metres
    z_m: Metres
    inertia_m4: NonNegative


class TankSpec(Spec):
    """The tank is the part of this box that lies inside the hull, unless it has `soundings`."""

    id: Id
    name: str = ""
    x_m: Span
    y_m: Span
    z_m: Span
    permeability: float = Field(0.98, gt=0, le=1)
    soundings: list[Sounding] = Field(default_factory=list)


class PumpSpec(Spec):
    """A heeling pump runs either way `between` two tanks. A sea pump fills or empties those it `serves`."""

    id: Id
    name: str = ""
    rate_m3_h: Positive
    between: tuple[Id, Id] | None = None
    serves: list[Id] = Field(default_factory=list)

    @model_validator(mode="after")
    def _has_one_duty(self) -> Self:
        if (self.between is None) == (not self.serves):
            raise ValueError("give either `between` or `serves`")
        return self
