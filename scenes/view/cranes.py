"""Cranes, hooks and wires."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from scenes.view.shapes import Shape, box, join, loft, ring, windows
from sim.constants import Array, Vec
from sim.cranes.spec import CraneSpec
from sim.dynamics.body import Body
from sim.plan_view import rectangle

PAINT, WIRE = (226, 216, 178), (40, 46, 54)
_TOWER_M = 9.5
_SECTIONS = 3


@lru_cache(maxsize=16)
def _parts(jib_m: float, radius_m: float) -> tuple[Shape, Shape, Shape]:
    """The house and the jib, each about the pivot with x outward, and the hook block."""
    r = 1.35 * radius_m
    house = loft(
        ring(rectangle((-r, r), (-r, r)), -1.5),
        ring(rectangle((-r, 0.1 * r), (-0.6 * r, 0.6 * r)), _TOWER_M),
        PAINT,
    )
    cab_m = ((0.3 * r, 1.3 * r), (-0.5 * r, 0.5 * r))
    cab = join([box(*cab_m, (2.6, 5.0), (240, 240, 234)), windows(*cab_m, (3.3, 4.7), 0.9 * r, 0.8)])
    sections = []

    def frame(share: float, side: float) -> Array:
        y_m, half_m = (
            side * (r + 0.4) * (1 - 0.78 * share),
            0.4 + 0.4 * math.sin(math.pi * min(share + 0.1, 1)),
        )
        return np.array(
            [(share * jib_m, y_m + dy, dz) for dy, dz in rectangle((-0.35, 0.35), (-half_m, half_m))]
        )

    for index in range(_SECTIONS):
        near, far = index / _SECTIONS, (index + 1) / _SECTIONS
        sections += [
            loft(frame(near, side), frame(far, side), PAINT).only(np.arange(6) < 4) for side in (-1, 1)
        ]
        gap_m = (r + 0.4) * (1 - 0.78 * far)
        sections.append(box((far * jib_m - 0.5, far * jib_m + 0.3), (-gap_m, gap_m), (-0.3, 0.3), PAINT))
    block = box((-0.45, 0.45), (-0.45, 0.45), (0.0, 1.7), (214, 204, 150))
    return join([house, cab.anchored((r, 0, 3.8))]), join(sections), block


def head_m(crane: CraneSpec, signals: Mapping[str, float], ship: Body) -> Vec:
    return ship.to_earth(*crane.head_m(signals[f"{crane.id}.slew_deg"], signals[f"{crane.id}.outreach_m"]))


def hook_m(crane: CraneSpec, signals: Mapping[str, float]) -> Vec:
    return signals[f"{crane.id}.hook_x_m"], signals[f"{crane.id}.hook_y_m"], signals[f"{crane.id}.hook_z_m"]


def crane_picture(
    crane: CraneSpec, signals: Mapping[str, float], ship: Body
) -> tuple[Shape, list[list[Vec]]]:
    """Its solids and its wires, in earth axes."""
    house, jib, block = _parts(crane.jib_m, crane.pedestal_radius_m)
    slew_rad, pivot_m = math.radians(signals[f"{crane.id}.slew_deg"]), (crane.x_m, crane.y_m, crane.pivot_z_m)
    slewed, luffed, hanging = Body(), Body(), Body()
    slewed.place((0, 0, 0), pivot_m, 0.0, 0.0, slew_rad)
    luffed.place(
        (0, 0, 0),
        pivot_m,
        0.0,
        -math.acos(min(1.0, signals[f"{crane.id}.outreach_m"] / crane.jib_m)),
        slew_rad,
    )
    hanging.place((0, 0, 0), hook_m(crane, signals), 0.0, 0.0, ship.yaw_rad + slew_rad)
    wires = []
    for side in (-1, 1):
        tip_m = ship.to_earth(*luffed.to_earth(crane.jib_m, 0.25 * side, 0.0))
        wires.append([ship.to_earth(*slewed.to_earth(-0.5, 0.7 * side, _TOWER_M)), tip_m])
        wires.append([tip_m, hanging.to_earth(0.0, 0.25 * side, 1.7)])
    return join([join([house.on(slewed), jib.on(luffed)]).on(ship), block.on(hanging)]), wires
