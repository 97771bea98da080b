"""The area that a ship has swept, counted on a grid."""

import numpy as np

from sim.plan_view import Point, placed

_CELLS_IN_LENGTH = 70
_SPAN = 6  # ship's lengths across the grid


class Swept:
    def __init__(self, outline_m: list[Point], length_m: float, centre_m: Point) -> None:
        self._outline_m = outline_m[:: max(1, len(outline_m) // 16)]
        self._cell_m = length_m / _CELLS_IN_LENGTH
        self._corner_m = np.array(centre_m) - _SPAN * length_m / 2
        self._grid = np.zeros((_SPAN * _CELLS_IN_LENGTH,) * 2, bool)
        self.area_m2 = 0.0

    def add(self, pose: tuple[float, float, float]) -> None:
        corners = (np.array(placed(self._outline_m, *pose)) - self._corner_m) / self._cell_m
        (x0, y0), (x1, y1) = np.clip(
            [corners.min(axis=0), corners.max(axis=0) + 1], 0, len(self._grid)
        ).astype(int)
        xs, ys, inside = np.arange(x0, x1)[:, None], np.arange(y0, y1), np.ones((x1 - x0, y1 - y0), bool)
        for (ax, ay), (bx, by) in zip(corners.tolist(), np.roll(corners, -1, axis=0).tolist(), strict=True):
            inside &= (bx - ax) * (ys - ay) >= (by - ay) * (xs - ax)
        window = self._grid[x0:x1, y0:y1]
        self.area_m2 += int((inside & ~window).sum()) * self._cell_m**2
        window |= inside
