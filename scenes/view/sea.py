"""Sky and water."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import pygame

from scenes.look.palette import Colour, mix
from scenes.view.painter import Painter
from sim.weather.sea import Sea

_GLINTS = np.random.default_rng(5).random((150, 3))
_BAND_PX = 6
_KEPT_S = 0.05


class KeptWater:
    """The last picture of sky and sea, to serve again for a frame or two."""

    def __init__(self) -> None:
        self._picture, self._time_s = pygame.Surface((0, 0)), 0.0
        self._look: object = None
        self._used = False

    def reuse(self, surface: pygame.Surface, look: object, time_s: float) -> bool:
        if look != self._look or not 0 <= time_s - self._time_s < _KEPT_S:
            return False
        surface.blit(self._picture)
        self._used = True
        return True

    def keep(self, surface: pygame.Surface, look: object, time_s: float) -> bool:
        """Whether the picture before this one was of any use. With time compressed, none is."""
        if self._picture.size != surface.size:
            self._picture = pygame.Surface(surface.size, 0, surface)
        self._picture.blit(surface)
        used, self._used, self._look, self._time_s = self._used, False, look, time_s
        return used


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


def draw_waves(painter: Painter, sea: Sea, s: Mapping[str, float], cells: int) -> None:
    """The same waves that move the ship, on a grid laid out in the picture, so that near ones get the detail."""
    camera, palette, (width, height) = painter.camera, painter.palette, painter.surface.size
    top_px = max(camera.horizon_px + 0.012 * height, -0.1 * height)
    rows_px = top_px + (1.2 * height - top_px) * np.linspace(0, 1, cells + 1) ** 1.35
    pixels = np.stack(
        np.meshgrid(np.linspace(-0.04 * width, 1.04 * width, round(1.4 * cells) + 1), rows_px), axis=-1
    )
    points_m = camera.on_level(pixels, s["tide_m"], 3000.0)
    spacing_m = np.linalg.norm(np.gradient(points_m, axis=0), axis=-1)
    rises_m = sea.elevation_m(s, points_m.reshape(-1, 3), 3 * spacing_m.ravel()).reshape(spacing_m.shape)
    points_m[..., 2] += rises_m
    grid_px = camera.project(camera.seen(points_m))
    quads = np.stack([grid_px[:-1, :-1], grid_px[:-1, 1:], grid_px[1:, 1:], grid_px[1:, :-1]], axis=2)
    # A face that leans away from the eye mirrors the low sky, and a crest lets light through.
    lean = (rises_m[1:, 1:] + rises_m[1:, :-1] - rises_m[:-1, 1:] - rises_m[:-1, :-1]) / (
        2 * spacing_m[1:, 1:]
    )
    crest = (rises_m[1:, 1:] + rises_m[:-1, :-1]) / (2 * max(s["wave_height_m"], 1.0))
    near = np.minimum(1.0, (rows_px[1:, None] - camera.horizon_px) / camera.focal_px / 0.5) ** 0.6
    share = np.clip(near - 2.2 * lean - 0.3 * crest, -0.5, 1.3)[..., None]
    colours = np.clip(
        palette.sea_far + share * np.subtract(palette.sea_near, palette.sea_far), 0, 255
    ).astype(int)
    fill, surface = pygame.draw.polygon, painter.surface
    for quad, colour in zip(quads.reshape(-1, 4, 2).tolist(), colours.reshape(-1, 3).tolist(), strict=True):
        fill(surface, colour, quad)
