"""The ship's picture, built once from her own hull, holds and structures."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from scenes.view.shapes import Shape, box, circle, faces, join, loft, prism, ring, windows
from sim.constants import Array
from sim.hull.clipping import Mesh
from sim.plan_view import Outline, rectangle
from sim.vessel import HatchState, StructureSpec, Vessel

TOPSIDES, BOTTOM, DECK = (52, 82, 122), (128, 84, 76), (112, 134, 124)
COVER, COAMING, WHITE = (148, 160, 168), (124, 136, 146), (240, 240, 234)
_MOST_FACES = 2500


@dataclass(frozen=True)
class OpenHold:
    rim_m: Array
    inside: Shape


class ShipModel:
    def __init__(self, vessel: Vessel, hatches: Mapping[str, HatchState]) -> None:
        spec = vessel.spec
        triangles_m = _coarse(vessel.hull.mesh)
        normals = np.cross(triangles_m[:, 1] - triangles_m[:, 0], triangles_m[:, 2] - triangles_m[:, 0])
        is_deck = normals[:, 2] > 0.9 * np.linalg.norm(normals, axis=1)
        is_deck &= triangles_m[..., 2].min(axis=1) > 0.7 * spec.depth_m
        is_bottom = triangles_m[..., 2].max(axis=1) < 0.55 * spec.depth_m
        colours = np.where(is_deck[:, None], DECK, np.where(is_bottom[:, None], BOTTOM, TOPSIDES))
        whole = faces(triangles_m[:, [0, 1, 2, 2]], colours)
        self.hull, self.deck = whole.only(~is_deck), whole.only(is_deck)
        deck_m = triangles_m[is_deck].reshape(-1, 3)
        flat = len(deck_m) and np.ptp(deck_m[:, 2]) < 0.01
        self.edge_m = ring(Outline(deck_m[:, :2].tolist()).points_m, deck_m[0, 2]) if flat else None
        self.open_holds: list[OpenHold] = []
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
            self.open_holds.append(OpenHold(ring(rectangle(hold.x_m, hold.y_m), hold.top_z_m), inside))
        self.hatches, self.seams_m = join(hatch_parts), np.array(seams).reshape(-1, 2, 3)
        standing = [_structure(block) for block in spec.structures]
        for crane in spec.cranes:
            foot = circle(crane.x_m, crane.y_m, crane.pedestal_radius_m)
            standing.append(prism(foot, (spec.depth_m, crane.pivot_z_m - 1.5), WHITE))
        self.standing = join(standing)


def _coarse(mesh: Mesh) -> Array:
    """A fine mesh is thinned for drawing by merging nearby corners. The physics keeps all of it."""
    vertices_m, triangles, cells = mesh.vertices_m, mesh.faces, 64.0
    while len(triangles) > _MOST_FACES:
        cell = np.round(
            (mesh.vertices_m - mesh.low_m) / (mesh.high_m - mesh.low_m) * [cells, cells / 2, cells / 2]
        )
        group = np.unique(cell, axis=0, return_inverse=True)[1].ravel()
        vertices_m = (
            np.column_stack([np.bincount(group, axis) for axis in mesh.vertices_m.T])
            / np.bincount(group)[:, None]
        )
        triangles = group[mesh.faces]
        triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
        cells /= math.sqrt(2)
    return np.asarray(vertices_m[triangles])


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
            windows(x_m, y_m, (z_m, z_m + 0.8), 3.1, 0.3) for z_m in np.arange(low_m + 1.5, high_m - 1, 3.0)
        ]
    return join([house, *rows]).anchored(house.anchors_m[0])
