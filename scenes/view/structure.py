"""The structure of a load-out, and its skidways."""

import math
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from scenes.view.shapes import Shape, box, circle, faces, join, prism
from sim.constants import Array
from sim.dynamics.body import Body
from sim.plan_view import rectangle
from sim.skidding.spec import SkidSpec
from sim.vessel import Vessel

_STEEL, _PLANT = (206, 190, 132), ((196, 204, 210), (132, 166, 176), (226, 226, 220))
_TRACK = 0.36  # of the structure's width, each side of the centre line


def structure_shape(skid: SkidSpec) -> Shape:
    """A topside module: decks on legs, with plant between them. Its front end is at x = 0."""
    length_m, width_m, height_m = skid.size_m
    xs_m, y_m, parts = np.linspace(-length_m + 1, -1, 4), _TRACK * width_m, []
    layers = [
        [box((-length_m, 0), (side - 0.8, side + 0.8), (0.1, 0.9), (88, 92, 96)) for side in (-y_m, y_m)]
    ]
    for level, (low, high) in enumerate(((0.05, 0.25), (0.28, 0.55), (0.58, 0.8))):
        z_m = (low * height_m, high * height_m)
        storey = [
            box((x - 0.5, x + 0.5), (side - 0.5, side + 0.5), z_m, _STEEL)
            for x in xs_m
            for side in (-y_m, y_m)
        ]
        for index in range(3 * bool(level)):
            x_m = (xs_m[index] + 1.5, xs_m[index + 1] - 1.5)
            storey.append(
                box(x_m, (-0.8 * y_m, 0.8 * y_m), (z_m[0], z_m[1] - 0.6), _PLANT[(index + level) % 3])
            )
        layers += [
            storey,
            [
                box(
                    (-length_m, 0),
                    (-width_m / 2, width_m / 2),
                    (z_m[1], z_m[1] + 0.03 * height_m),
                    _STEEL,
                    (150, 156, 150),
                )
            ],
        ]
    top_m = (0.83 * height_m, height_m)
    layers.append(
        [
            prism(circle(-0.75 * length_m, 0.2 * width_m, 0.1 * width_m, 8), top_m, _PLANT[0]),
            box((-0.4 * length_m, -2), (-y_m, 0), top_m, _PLANT[2]),
        ]
    )
    for index, layer in enumerate(layers):
        # Seen from above, storeys must be drawn from the bottom up, whatever their distance.
        parts += [part.anchored(0.02 * part.anchors_m[0] + (-length_m / 2, 0, 4 * index)) for part in layer]
    return join(parts)


def structure_pose(skid: SkidSpec, vessel: Vessel, s: Mapping[str, float], ship: Body) -> Body:
    """Its front stands on the barge, and its back on the quay until it is all aboard."""
    travel_m, length_m, body = s["skid.travel_m"], skid.size_m[0], Body()
    front_m = ship.to_earth(travel_m, 0.0, vessel.spec.depth_m)
    back_z_m = ship.to_earth(max(travel_m - length_m, 0.0), 0.0, vessel.spec.depth_m)[2]
    back_z_m -= s["skid.step_m"] * (travel_m < length_m)
    body.place(
        (0, 0, 0),
        front_m,
        ship.roll_rad * min(1.0, travel_m / length_m),
        math.atan2(back_z_m - front_m[2], length_m),
        ship.yaw_rad,
    )
    return body


def skidways(skid: SkidSpec, x_m: tuple[float, float], z_m: float) -> Shape:
    sides_m: Array = _TRACK * skid.size_m[1] * np.array([-1.0, 1.0])
    return faces(
        [[(*corner, z_m) for corner in rectangle(x_m, (y_m - 1, y_m + 1))] for y_m in sides_m], (92, 98, 104)
    )


def tank_gauges(vessel: Vessel, s: Mapping[str, float]) -> Shape:
    """Each tank's outline on the deck above it, filled from its aft end by the share that it holds."""
    cells, colours = [], []
    for name, tank in vessel.tanks.items():
        (aft_m, fore_m), (right_m, left_m), fill = (
            tank.spec.x_m,
            tank.spec.y_m,
            s[f"tank.{name}.mass_t"] / tank.capacity_t,
        )
        edges_m = (aft_m + 0.8, aft_m + 0.8 + fill * (fore_m - aft_m - 1.6), fore_m - 0.8)
        for x_m, colour in zip(pairwise(edges_m), ((84, 148, 190), (86, 106, 100)), strict=True):
            cells.append(
                [(*corner, vessel.spec.depth_m) for corner in rectangle(x_m, (right_m + 0.8, left_m - 0.8))]
            )
            colours.append(colour)
    return faces(cells, np.array(colours))
