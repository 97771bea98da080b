"""The expert's ghost: outlines of where its ship, jibs and cargo were at the same moment."""

import math
from collections.abc import Mapping

import numpy as np

from instructor.scenario.spec import Scenario
from scenes.view.cranes import head_m, hook_m
from scenes.view.lift_marks import base_m, footprint_m
from scenes.view.painter import Painter
from scenes.view.shapes import ring, to_earth
from sim.constants import Array
from sim.plan_view import rectangle
from sim.poses import ship_pose


def draw_ghost(
    painter: Painter, scenario: Scenario, ghost: Mapping[str, float], own: Mapping[str, float], deck_m: Array
) -> None:
    spec, colour = scenario.vessel, painter.palette.ghost
    ship = ship_pose(ghost, spec.length_m / 2)
    if math.dist((ghost["x_m"], ghost["y_m"]), (own["x_m"], own["y_m"])) > 1 or not own["moored"]:
        painter.lines(to_earth(ship, deck_m)[None], colour, 1.6, closed=True)
    bases = [
        (footprint_m(piece, base_m(piece, ghost), ghost[f"cargo.{piece.id}.yaw_deg"]), piece.size_m[2])
        for piece in scenario.cargo
        if not piece.lashed
    ]
    if skid := scenario.skid:
        travel_m, (length_m, width_m, height_m) = ghost["skid.travel_m"], skid.size_m
        bases.append(
            (
                to_earth(
                    ship,
                    ring(
                        rectangle((travel_m - length_m, travel_m), (-width_m / 2, width_m / 2)), spec.depth_m
                    ),
                ),
                height_m,
            )
        )
    for low_m, height_m in bases:
        high_m = low_m + np.array([0, 0, height_m])
        painter.lines(np.array([low_m, high_m]), colour, closed=True)
        painter.lines(np.stack([low_m, high_m], axis=1), colour)
    jibs = [
        [ship.to_earth(c.x_m, c.y_m, c.pivot_z_m), head_m(c, ghost, ship), hook_m(c, ghost)]
        for c in spec.cranes
        if scenario.cargo
    ]
    painter.lines(jibs, colour)
