"""A port as data, in earth axes: x east, y north, heights above chart datum."""

from typing import Annotated

from pydantic import Field

from sim.files.spec import Metres, Positive, Spec, format_up_to

Polygon = Annotated[list[tuple[Metres, Metres]], Field(min_length=3, max_length=200)]


class Quay(Spec):
    """Convex. Build other shapes from several quays."""

    outline_m: Polygon
    top_m: Metres = 3.0


class Shed(Spec):
    """Scenery that stands on a quay."""

    outline_m: Polygon
    z_m: tuple[Metres, Metres]


class PortSpec(Spec):
    format: Annotated[int, format_up_to(1)]
    name: str
    depth_m: Positive = 12.0
    quays: list[Quay] = Field(default_factory=list, max_length=100)
    sheds: list[Shed] = Field(default_factory=list, max_length=100)
