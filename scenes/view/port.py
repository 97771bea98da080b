"""Quays and what stands on them."""

import math
from dataclasses import dataclass

import numpy as np
import pygame

from scenes.view.painter import Painter
from scenes.view.shapes import Shape, faces, join, prism, ring
from sim.constants import Array, Vec
from sim.plan_view import Outline, Point
from sim.port import PortSpec, Quay

_CONCRETE, _WALL, _JOINT = (176, 176, 168), (132, 132, 126), (164, 164, 157)
_BOLLARD_PITCH_M = 20.0


@dataclass(frozen=True)
class QuayModel:
    outline: Outline
    walls: Shape
    top_m: Array
    joints_m: Array
    bollards_m: Array
    standing: Shape

    def hides(self, point_m: Point, eye_m: Array) -> bool:
        """Whether it is on the eye's side of a point, so that it must be drawn after what is there."""
        x_m, y_m = self.outline.nearest_m(*point_m)
        return bool((eye_m[0] - x_m) * (x_m - point_m[0]) + (eye_m[1] - y_m) * (y_m - point_m[1]) > 0)

    def draw(self, painter: Painter, tide_m: float) -> None:
        painter.paint(self.walls.above(tide_m))
        painter.flat(self.top_m, painter.lit(_CONCRETE))
        painter.faint_lines(self.joints_m, painter.lit(_JOINT))
        painter.dots(self.bollards_m, 0.45, painter.lit((64, 68, 72)))


def quay_models(port: PortSpec | None) -> list[QuayModel]:
    return [_model(quay, port) for quay in port.quays] if port else []


def _model(quay: Quay, port: PortSpec) -> QuayModel:
    outline, top_m = Outline(quay.outline_m), quay.top_m
    corners, walls, joints = outline.points_m, [], []
    bollards: list[Vec] = []
    for a, b in zip(corners, [*corners[1:], corners[0]], strict=True):
        walls.append([(*a, -port.depth_m), (*b, -port.depth_m), (*b, top_m), (*a, top_m)])
        start, length_m = pygame.Vector2(a), math.dist(a, b)
        along = (pygame.Vector2(b) - start) / length_m
        inward = along.rotate(90)
        count = min(int(length_m / _BOLLARD_PITCH_M), 30)
        for index in range(count):
            at = start + along * length_m * (index + 0.5) / count
            bollards.append((at.x + 0.8 * inward.x, at.y + 0.8 * inward.y, top_m))
            joints.append([(at.x, at.y, top_m), (at.x + 14 * inward.x, at.y + 14 * inward.y, top_m)])
        for back_m in (1.6, 14):
            p, q = start + back_m * (inward + along), start + back_m * (inward - along) + along * length_m
            joints.append([(p.x, p.y, top_m), (q.x, q.y, top_m)])
    joints = [joint for joint in joints if all(outline.distance_m(x, y) < 0.01 for x, y, _ in joint)]
    standing = []
    for shed in port.sheds:
        if outline.distance_m(*shed.outline_m[0]) <= 0:
            standing.append(
                prism(Outline(shed.outline_m).points_m, shed.z_m, (196, 200, 202), (128, 144, 156))
            )
    return QuayModel(
        outline, faces(walls, _WALL), ring(corners, top_m), np.array(joints).reshape(-1, 2, 3),
        np.array(bollards).reshape(-1, 3), join(standing),
    )  # fmt: skip
