"""The midship section, for drawing."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from sim.plan_view import Point
from sim.vessel import Vessel


def clip(polygon: list[list[float]], plane: Sequence[float]) -> list[list[float]]:
    """The part where `plane · (x, y, z, 1)` is positive."""
    a, b, c, d = plane
    sides = [a * x + b * y + c * z + d for x, y, z in polygon]
    if min(sides, default=0.0) >= 0:
        return polygon
    kept = []
    for index, (point, side) in enumerate(zip(polygon, sides, strict=True)):
        before, side_before = polygon[index - 1], sides[index - 1]
        if (side < 0) != (side_before < 0):
            share = side_before / (side_before - side)
            kept.append([p + share * (q - p) for p, q in zip(before, point, strict=True)])
        if side >= 0:
            kept.append(point)
    return kept


@lru_cache(maxsize=8)
def midship_section(vessel: Vessel) -> tuple[list[Point], dict[str, list[Point]]]:
    """Outlines in y and z: the hull's, and those of the tanks just forward of midships."""
    mesh, x_m = vessel.hull.mesh, vessel.midship_m + 0.01
    z_m = mesh.low_m[2] + (mesh.high_m[2] - mesh.low_m[2]) * np.linspace(0.02, 0.9999, 30) ** 2
    right_m, left_m = mesh.breadth_limits_m(np.full_like(z_m, x_m), z_m)
    inside = left_m > right_m
    hull = [
        *zip(left_m[inside], z_m[inside], strict=True),
        *zip(right_m[inside][::-1], z_m[inside][::-1], strict=True),
    ]
    tanks = {}
    for tank in vessel.spec.tanks:
        if tank.x_m[0] <= x_m < tank.x_m[1]:
            outline = [[float(y), float(z), 0.0] for y, z in hull]
            for plane in (
                (1, 0, 0, -tank.y_m[0]),
                (-1, 0, 0, tank.y_m[1]),
                (0, 1, 0, -tank.z_m[0]),
                (0, -1, 0, tank.z_m[1]),
            ):
                outline = clip(outline, plane)
            tanks[tank.id] = [(y, z) for y, z, _ in outline]
    return [(float(y), float(z)) for y, z in hull], tanks
