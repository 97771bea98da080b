"""Sky and water."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import pygame

from scenes.look.palette import Colour, mix
from scenes.view.painter import Painter

_GLINTS = np.random.default_rng(5).random((150, 3))
_BAND_PX = 6


@lru_cache(maxsize=8)
def _shades(one: Colour, other: Colour) -> list[Colour]:
    return [mix(one, other, index / 63) for index in range(64)]


def draw_backdrop(painter: Painter) -> None:
    surface, palette, camera = painter.surface, painter.palette, painter.camera
    sky, sea = _shades(palette.sky_low, palette.sky_high), _shades(palette.sea_far, palette.sea_near)
    horizon = int(camera.horizon_px)
    for top in range(horizon % _BAND_PX - _BAND_PX, surface.height, _BAND_PX):
        share = min(1.0, abs(top - horizon) / camera.focal_px / 0.5) ** 0.6
        surface.fill(
            (sea if top >= horizon else sky)[int(63 * share)], (0, max(top, 0), surface.width, _BAND_PX)
        )


def draw_glints(painter: Painter, s: Mapping[str, float], span_m: float) -> None:
    """Ripples of light, fixed to the water, so that the ship's own motion shows against them."""
    camera, palette, time_s = painter.camera, painter.palette, s["time_s"]
    centre_m = np.array([s["x_m"], s["y_m"]])
    spots_m = (_GLINTS[:, :2] * span_m - centre_m + 0.15 * time_s) % span_m - span_m / 2 + centre_m
    seen_m = camera.seen(np.column_stack([spots_m, np.full(len(spots_m), s["tide_m"])]))
    half_px = (
        span_m
        / 200
        * np.sin(0.9 * time_s + 40 * _GLINTS[:, 2])
        * camera.focal_px
        / np.maximum(seen_m[:, 2], 1)
    )
    showing = (seen_m[:, 2] > 5) & (half_px > 1)
    colour = mix(palette.sea_far, palette.sky_low, 0.12)
    for (x, y), half in zip(camera.project(seen_m[showing]).tolist(), half_px[showing].tolist(), strict=True):
        pygame.draw.line(painter.surface, colour, (x - half, y), (x + half, y))
