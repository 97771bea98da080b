"""Shapes as arrays of four-cornered faces, wound anticlockwise seen from outside."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from scenes.look.palette import Colour
from sim.constants import Array, Vec
from sim.dynamics.body import Body
from sim.plan_view import Point, rectangle


@dataclass(frozen=True)
class Shape:
    """Faces are drawn far to near by their `anchors`, so those of one solid stay together and in order."""

    faces_m: Array  # (n, 4, 3)
    colours: Array  # (n, 3)
    anchors_m: Array  # (n, 3)

    def on(self, body: Body) -> "Shape":
        return Shape(to_earth(body, self.faces_m), self.colours, to_earth(body, self.anchors_m))

    def only(self, kept: "np.typing.NDArray[np.bool_]") -> "Shape":
        return Shape(self.faces_m[kept], self.colours[kept], self.anchors_m[kept])

    def anchored(self, at_m: Sequence[float] | Array) -> "Shape":
        return Shape(
            self.faces_m, self.colours, np.broadcast_to(np.asarray(at_m, float), self.anchors_m.shape)
        )

    def above(self, floor_m: float | Array) -> "Shape":
        """Corners under the floor are lifted onto it, and faces wholly under it are dropped."""
        if (self.faces_m[..., 2] > floor_m).all():
            return self
        faces_m = self.faces_m.copy()
        showing = np.asarray((faces_m[..., 2] > floor_m).any(axis=1))
        faces_m[..., 2] = np.maximum(faces_m[..., 2], floor_m)
        return Shape(faces_m, self.colours, self.anchors_m).only(showing)


def to_earth(body: Body, points_m: Array) -> Array:
    turned_m = points_m.reshape(-1, 3) @ np.array(body.rotation).reshape(3, 3).T
    return np.asarray(turned_m + body.to_earth(0.0, 0.0, 0.0)).reshape(points_m.shape)


def faces(corners_m: Array | Sequence[Sequence[Vec]], colour: Colour | Array) -> Shape:
    faces_m = np.asarray(corners_m, float).reshape(-1, 4, 3)
    return Shape(faces_m, np.broadcast_to(np.asarray(colour, float), (len(faces_m), 3)), faces_m.mean(axis=1))


def join(shapes: Iterable[Shape]) -> Shape:
    parts = list(shapes) or [faces([], (0, 0, 0))]
    return Shape(
        *(np.concatenate([getattr(p, key) for p in parts]) for key in ("faces_m", "colours", "anchors_m"))
    )


def loft(low_m: Array, high_m: Array, colour: Colour, lid: Colour | None = None) -> Shape:
    """A closed solid between two rings with an even number of corners, anticlockwise seen from `high_m`."""
    count = len(low_m)
    onward = [*range(1, count), 0]
    sides = np.stack([low_m, low_m[onward], high_m[onward], high_m], axis=1)
    strips = np.array([[i, i + 1, count - 2 - i, count - 1 - i] for i in range(count // 2 - 1)])
    corners_m = np.concatenate([sides, low_m[strips[:, ::-1]], high_m[strips]])
    colours = np.array([colour] * (count + len(strips)) + [lid or colour] * len(strips), float)
    return Shape(corners_m, colours, np.broadcast_to(sides.mean(axis=(0, 1)), (len(colours), 3)))


def ring(outline_m: Sequence[Point], z_m: float) -> Array:
    return np.array([(x, y, z_m) for x, y in outline_m], float)


def prism(
    outline_m: Sequence[Point], z_m: Sequence[float], colour: Colour, lid: Colour | None = None
) -> Shape:
    even = [*outline_m, *outline_m[-1:]] if len(outline_m) % 2 else outline_m
    return loft(ring(even, z_m[0]), ring(even, z_m[1]), colour, lid)


def box(
    x_m: Sequence[float],
    y_m: Sequence[float],
    z_m: Sequence[float],
    colour: Colour,
    lid: Colour | None = None,
) -> Shape:
    return prism(rectangle(x_m, y_m), z_m, colour, lid)


def circle(x_m: float, y_m: float, radius_m: float, count: int = 12) -> list[Point]:
    return [
        (x_m + radius_m * math.cos(math.tau * i / count), y_m + radius_m * math.sin(math.tau * i / count))
        for i in range(count)
    ]


def windows(
    x_m: Sequence[float], y_m: Sequence[float], z_m: Sequence[float], pitch_m: float, glazed: float
) -> Shape:
    """A row of panes round a box."""
    outline, panes = rectangle(x_m, y_m), []
    for (x0, y0), (x1, y1) in zip(outline, [*outline[1:], outline[0]], strict=True):
        count = int(math.hypot(x1 - x0, y1 - y0) / pitch_m)
        for index in range(count):
            a, b = (
                (x0 + (x1 - x0) * s, y0 + (y1 - y0) * s)
                for s in ((index + 0.5 + way * glazed / 2) / count for way in (-1, 1))
            )
            panes.append([(*a, z_m[0]), (*b, z_m[0]), (*b, z_m[1]), (*a, z_m[1])])
    return faces(panes, (52, 76, 98))
