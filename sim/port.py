"""A port as data, in earth axes: x east, y north, heights above chart datum."""

import math
from typing import Annotated

from pydantic import Field

from sim.files.spec import Metres, Positive, Spec, format_up_to
from sim.plan_view import Point, placed

Polygon = Annotated[list[tuple[Metres, Metres]], Field(min_length=3, max_length=200)]


class Quay(Spec):
    """Convex. Build other shapes from several quays."""

    outline_m: Polygon
    top_m: Metres = 3.0


class Shed(Spec):
    """Scenery that stands on a quay."""

    outline_m: Polygon
    z_m: tuple[Metres, Metres]


class Shoal(Spec):
    outline_m: Polygon
    depth_m: Metres


class MooredShip(Spec):
    name: str = "a moored ship"
    x_m: Metres
    y_m: Metres
    heading_deg: float = Field(90.0, ge=0, le=360)
    length_m: Positive
    beam_m: Positive

    def outline_m(self) -> list[Point]:
        side = [(-0.5, 0.38), (-0.4, 0.5), (0.28, 0.5), (0.42, 0.3), (0.5, 0.02)]
        corners_m = [(x * self.length_m, way * y * self.beam_m) for way in (-1, 1) for x, y in side]
        return placed(corners_m, self.x_m, self.y_m, math.radians(90 - self.heading_deg))


class PortSpec(Spec):
    format: Annotated[int, format_up_to(1)]
    name: str
    depth_m: Positive = 12.0
    # Latitude and longitude of the origin, for NMEA output.
    origin_deg: tuple[Annotated[float, Field(ge=-85, le=85)], Annotated[float, Field(ge=-180, le=180)]] = (
        46.4,
        30.9,
    )
    quays: list[Quay] = Field(default_factory=list, max_length=100)
    sheds: list[Shed] = Field(default_factory=list, max_length=100)
    fenders_m: list[tuple[Metres, Metres]] = Field(default_factory=list, max_length=200)  # their centres
    fender_m: Positive = 2.2  # across
    ships: list[MooredShip] = Field(default_factory=list, max_length=50)
    shoals: list[Shoal] = Field(default_factory=list, max_length=50)
