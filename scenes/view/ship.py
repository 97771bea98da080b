"""The ship's picture, built once from her own hull, holds and structures."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from scenes.view.shapes import Shape, box, circle, faces, join, loft, prism, ring, windows
from sim.constants import Array
from sim.plan_view import rectangle
from sim.vessel import HatchState, StructureSpec, Vessel

TOPSIDES, BOTTOM, DECK = (52, 82, 122), (128, 84, 76), (112, 134, 124)
COVER, COAMING, WHITE = (148, 160, 168), (124, 136, 146), (240, 240, 234)
_LEVELS = np.array([0.01, 0.16, 0.35, 0.52, 0.76, 0.999])
_STATIONS = np.array(
    [0, 0.04, 0.09, 0.15, 0.22, 0.32, 0.58, 0.66, 0.73, 0.79, 0.84, 0.885, 0.92, 0.95, 0.977, 1]
)


@dataclass(frozen=True)
class OpenHold:
    rim_m: Array
    inside: Shape


class ShipModel:
    def __init__(self, vessel: Vessel, hatches: Mapping[str, HatchState]) -> None:
        spec = vessel.spec
        self.hull, self.deck_m = _skin(vessel)
        self.open_holds: dict[str, OpenHold] = {}
        hatch_parts, seams = [], []
        for hold in spec.holds:
            state, (aft, fore), (right, left) = hatches.get(hold.id, "closed"), hold.x_m, hold.y_m
            hatch_parts.append(
                box(
                    (aft - 0.5, fore + 0.5),
                    (right - 0.5, left + 0.5),
                    (spec.depth_m, hold.top_z_m),
                    COAMING,
                    COVER,
                )
            )
            if state == "closed":
                for x_m in np.linspace(aft, fore, max(2, round((fore - aft) / 6) + 1)):
                    seams.append([(x_m, right, hold.top_z_m), (x_m, left, hold.top_z_m)])
                continue
            well = box(hold.x_m, hold.y_m, (hold.floor_z_m(state), hold.top_z_m), (150, 146, 138), COAMING)
            inside = faces(well.faces_m[:5, ::-1], np.array([(140, 138, 132)] * 4 + [(98, 94, 90)]))
            self.open_holds[hold.id] = OpenHold(ring(rectangle(hold.x_m, hold.y_m), hold.top_z_m), inside)
        self.hatches, self.seams_m = join(hatch_parts), np.array(seams).reshape(-1, 2, 3)
        standing = [_structure(block) for block in spec.structures]
        for crane in spec.cranes:
            foot = circle(crane.x_m, crane.y_m, crane.pedestal_radius_m)
            standing.append(prism(foot, (spec.depth_m, crane.pivot_z_m - 1.5), WHITE))
        self.standing = join(standing)


def _skin(vessel: Vessel) -> tuple[Shape, Array]:
    """Her sides as strakes between waterlines cut from the true hull, and the outline of her deck."""
    mesh, depth_m = vessel.hull.mesh, vessel.spec.depth_m
    keel_m = max(float(mesh.low_m[2]), 0.0)
    along_m = np.linspace(mesh.low_m[0] + 1e-4, mesh.high_m[0] - 1e-4, 200)
    rings = []
    for z_m in keel_m + (min(depth_m, mesh.high_m[2]) - keel_m) * _LEVELS:
        right_m, left_m = mesh.breadth_limits_m(along_m, np.full_like(along_m, z_m))
        inside = left_m >= right_m
        if inside.sum() > 1:
            x_m = np.interp(_STATIONS, (0, 1), along_m[inside][[0, -1]])
            right, left = (
                np.column_stack([x_m, np.interp(x_m, along_m[inside], y_m[inside]), 0 * x_m + z_m])
                for y_m in (right_m, left_m)
            )
            rings.append(np.concatenate([right, left[::-1]]))
    strakes = []
    for low_m, high_m in pairwise(rings):
        corners_m = np.stack([low_m, np.roll(low_m, -1, axis=0), np.roll(high_m, -1, axis=0), high_m], axis=1)
        strakes.append(faces(corners_m, BOTTOM if high_m[0, 2] < 0.55 * depth_m else TOPSIDES))
    return join([*strakes, loft(rings[0], rings[0], BOTTOM)]), rings[-1]


def _structure(block: StructureSpec) -> Shape:
    x_m, y_m, (low_m, high_m) = block.x_m, block.y_m, block.z_m
    if block.style == "plain":
        return box(x_m, y_m, block.z_m, COAMING)
    if block.style == "funnel":
        neck_m = low_m + 0.85 * (high_m - low_m)
        neck, top = (rectangle((x_m[0], x_m[1] - cut * (x_m[1] - x_m[0])), y_m) for cut in (0.2, 0.25))
        stack = loft(ring(rectangle(x_m, y_m), low_m), ring(neck, neck_m), WHITE)
        return join([stack, loft(ring(neck, neck_m), ring(top, high_m), TOPSIDES, (50, 54, 58))]).anchored(
            stack.anchors_m[0]
        )
    house = box(x_m, y_m, block.z_m, WHITE, (206, 212, 208))
    if block.style == "bridge":
        rows = [
            windows(x_m, y_m, (low_m + 0.42 * (high_m - low_m), low_m + 0.8 * (high_m - low_m)), 1.9, 0.82)
        ]
    else:
        rows = [
            windows(x_m, y_m, (z_m, z_m + 0.9), 4.2, 0.3) for z_m in np.arange(low_m + 1.5, high_m - 1, 3.0)
        ]
    return join([house, *rows]).anchored(house.anchors_m[0])
