"""Where the scene is seen from."""

import math
from dataclasses import dataclass

import numpy as np

from sim.constants import Array, Vec, clamp

VIEWS = ("orbit", "plan", "cab")


@dataclass
class Orbit:
    """What the user has set with the mouse. The bearing runs from the bow toward port."""

    view: str = "orbit"
    bearing_deg: float = 70.0
    elevation_deg: float = 16.0
    zoom: float = 1.0

    def drag(self, across: float, down: float) -> None:
        self.bearing_deg = (self.bearing_deg - 0.35 * across) % 360
        self.elevation_deg = clamp(self.elevation_deg + 0.25 * down, 4.0, 85.0)

    def wheel(self, clicks: float) -> None:
        self.zoom = clamp(self.zoom * 1.12**clicks, 0.3, 5.0)


class Camera:
    def __init__(
        self, eye_m: Vec, bearing_rad: float, down_rad: float, size_px: tuple[int, int], focal_px: float
    ) -> None:
        """It looks along `bearing_rad`, from east toward north, and `down_rad` below the horizon."""
        cos_b, sin_b, cos_d, sin_d = (
            math.cos(bearing_rad),
            math.sin(bearing_rad),
            math.cos(down_rad),
            math.sin(down_rad),
        )
        self.eye_m = np.array(eye_m)
        self.focal_px = focal_px
        self.centre_px = np.array(size_px) / 2
        # Columns: right on the screen, down on the screen, and away.
        self.axes = np.array(
            [
                [sin_b, -cos_b * sin_d, cos_b * cos_d],
                [-cos_b, -sin_b * sin_d, sin_b * cos_d],
                [0.0, -cos_d, -sin_d],
            ]
        )
        self.horizon_px = self.centre_px[1] - focal_px * math.tan(min(down_rad, 1.5))

    @classmethod
    def facing(
        cls,
        target_m: Vec,
        bearing_rad: float,
        down_rad: float,
        distance_m: float,
        span_m: float,
        size_px: tuple[int, int],
    ) -> "Camera":
        """From a distance, with `span_m` at the target filling the height of the picture."""
        level_m = distance_m * math.cos(down_rad)
        eye_m = (
            target_m[0] - level_m * math.cos(bearing_rad),
            target_m[1] - level_m * math.sin(bearing_rad),
            target_m[2] + distance_m * math.sin(down_rad),
        )
        return cls(eye_m, bearing_rad, down_rad, size_px, size_px[1] * distance_m / span_m)

    def seen(self, points_m: Array) -> Array:
        return np.asarray((points_m.reshape(-1, 3) - self.eye_m) @ self.axes).reshape(points_m.shape)

    def project(self, seen_m: Array) -> Array:
        return np.asarray(
            seen_m[..., :2] * (self.focal_px / np.maximum(seen_m[..., 2:], 0.05)) + self.centre_px
        )

    def on_level(self, pixels: Array, z_m: float, most_m: float = 1e4) -> Array:
        """Where lines of sight through these pixels meet a level plane."""
        flat = (pixels - self.centre_px) / self.focal_px
        rays = np.concatenate([flat, np.ones((*flat.shape[:-1], 1))], axis=-1) @ self.axes.T
        reach_m = np.minimum((z_m - self.eye_m[2]) / np.minimum(rays[..., 2:], -1e-6), most_m)
        return np.asarray(self.eye_m + rays * reach_m)
