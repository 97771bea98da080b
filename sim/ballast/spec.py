"""Tanks and pumps as data."""

from typing import Self

from pydantic import Field, model_validator

from sim.files.spec import Id, Positive, Span, Spec


class TankSpec(Spec):
    """The tank is the part of this box that lies inside the hull."""

    id: Id
    name: str = ""
    x_m: Span
    y_m: Span
    z_m: Span
    permeability: float = Field(0.98, gt=0, le=1)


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
