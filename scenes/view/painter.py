"""Fills shaded polygons from far to near."""

from collections.abc import Sequence

import numpy as np
import pygame

from scenes.look.palette import Colour, Palette
from scenes.look.pen import stroke
from scenes.view.camera import Camera
from scenes.view.shapes import Shape
from sim.constants import Array, Vec
from sim.hull.section import clip

SUN = np.array([0.42, 0.36, 0.83])
_NEAR_M = 0.6
_SMOOTH_PX = 16
_Polygon = list[list[float]]


class Painter:
    def __init__(
        self, surface: pygame.Surface, camera: Camera, palette: Palette, scale: float, smooth: bool = True
    ) -> None:
        self.surface, self.camera, self.palette, self.scale = surface, camera, palette, scale
        self._smooth = smooth
        self._half = across, down = (camera.centre_px + 8) / camera.focal_px
        self._frustum = np.array(
            [(0, 0, 1, -_NEAR_M), (1, 0, across, 0), (-1, 0, across, 0), (0, 1, down, 0), (0, -1, down, 0)]
        )

    def lit(self, colour: Colour) -> Colour:
        r, g, b = (round(part * light) for part, light in zip(colour, self.palette.light, strict=True))
        return r, g, b

    def paint(self, shape: Shape, through_m: Array | None = None, smooth: bool = True) -> None:
        """With `through_m`, only what shows through that opening, which is wound as a face."""
        camera, faces_m = self.camera, shape.faces_m
        normals = _normals(faces_m)
        facing = np.flatnonzero(np.einsum("ij,ij->i", normals, camera.eye_m - faces_m[:, 0]) > 1e-9)
        away_m = shape.anchors_m[facing] - camera.eye_m
        order = facing[np.argsort(-np.einsum("ij,ij->i", away_m, away_m).round(3), kind="stable")]
        showing, polygons, pixels = self._projected(faces_m[order], through_m)
        order = order[showing]
        normals = normals[order]
        shade = 0.72 + 0.3 * (normals @ SUN) / np.sqrt(np.einsum("ij,ij->i", normals, normals))
        colours = np.minimum(shape.colours[order] * shade[:, None] * self.palette.light, 255).astype(int)
        edged = [False] * len(order)
        if smooth and self._smooth:  # it costs more than the fill, and does little for a small face
            edged = (np.ptp(pixels, axis=1).max(axis=1, initial=0) > _SMOOTH_PX * self.scale).tolist()
        surface, fill, outline = self.surface, pygame.draw.polygon, pygame.draw.aalines
        for points, colour, is_edged in zip(polygons, colours.tolist(), edged, strict=True):
            if len(points) > 2:
                fill(surface, colour, points)
                if is_edged:
                    outline(surface, colour, True, points)

    def flats(self, polygons_m: Array, colour: Colour) -> None:
        """Many unshaded polygons with the same number of corners."""
        for points in self._projected(polygons_m, None)[1]:
            if len(points) > 2:
                pygame.draw.polygon(self.surface, colour, points)

    def flat(
        self,
        points_m: Array,
        colour: Colour,
        through_m: Array | None = None,
        alpha: int = 255,
        edge: Colour | None = None,
    ) -> None:
        """One unshaded polygon, which may be see-through."""
        points = self._clipped(self.camera.seen(points_m).tolist(), self._planes(through_m).tolist())
        if len(points) < 3:
            return
        if alpha == 255:
            pygame.draw.polygon(self.surface, colour, points)
            if edge or self._smooth:
                pygame.draw.aalines(self.surface, edge or colour, True, points)
            return
        corners = np.array(points)
        low, high = np.floor(corners.min(axis=0)), np.ceil(corners.max(axis=0))
        veil = pygame.Surface((high - low + 1).tolist(), pygame.SRCALPHA)
        pygame.draw.polygon(veil, (*colour, alpha), (corners - low).tolist())
        self.surface.blit(veil, low.tolist())

    def lines(
        self, paths_m: Array | Sequence[Sequence[Vec]], colour: Colour, width: float = 1, closed: bool = False
    ) -> None:
        """Several paths with the same number of points."""
        if not len(paths_m):
            return
        seen_m = self.camera.seen(np.asarray(paths_m, float))
        plain = (np.abs(seen_m[..., :2]) < 2 * seen_m[..., 2:] * self._half).all(axis=(1, 2))
        for points in self.camera.project(seen_m[plain]).tolist():
            stroke(self.surface, colour, points, width * self.scale, closed)
        for path in seen_m[~plain].tolist():
            for segment in zip(path, [*path[1:], *path[: int(closed)]], strict=False):
                if points := self._clipped(list(segment), self._frustum.tolist()):
                    stroke(self.surface, colour, [min(points), max(points)], width * self.scale)

    def faint_lines(self, segments_m: Array, colour: Colour) -> None:
        """Plain one-pixel lines, for markings that hardly stand out from their ground."""
        seen_m = self.camera.seen(segments_m)
        for start, end in self.camera.project(seen_m[(seen_m[..., 2] > _NEAR_M).all(axis=1)]).tolist():
            if ends := self.surface.get_rect().clipline(start, end):
                pygame.draw.line(self.surface, colour, *ends)

    def dots(self, points_m: Array, radius_m: float, colour: Colour) -> None:
        seen_m = self.camera.seen(points_m)
        seen_m = seen_m[(np.abs(seen_m[:, :2]) < seen_m[:, 2:] * self._half).all(axis=1)]
        for centre, away_m in zip(self.camera.project(seen_m).tolist(), seen_m[:, 2].tolist(), strict=True):
            pygame.draw.circle(
                self.surface, colour, centre, min(40.0, radius_m * self.camera.focal_px / away_m)
            )

    def pixel(self, point_m: Vec) -> tuple[float, float] | None:
        seen_m = self.camera.seen(np.array(point_m))
        if (np.abs(seen_m[:2]) > seen_m[2] * self._half).any():
            return None
        x, y = self.camera.project(seen_m).tolist()
        return x, y

    def _planes(self, through_m: Array | None) -> Array:
        if through_m is None:
            return self._frustum
        rim_m = self.camera.seen(through_m).tolist()
        sides = zip([*rim_m[1:], rim_m[0]], rim_m, strict=True)
        walls = [(b * z - c * y, c * x - a * z, a * y - b * x, 0.0) for (a, b, c), (x, y, z) in sides]
        return np.concatenate([self._frustum, walls])

    def _projected(
        self, polygons_m: Array, through_m: Array | None
    ) -> tuple["np.typing.NDArray[np.intp]", list[_Polygon], Array]:
        """Which polygons show, and their pixels: clipped as lists, and unclipped as an array."""
        seen_m, planes = self.camera.seen(polygons_m), self._planes(through_m)
        outside = (seen_m.reshape(-1, 3) @ planes[:, :3].T < -planes[:, 3]).reshape(
            *seen_m.shape[:2], len(planes)
        )
        corners_out = outside.sum(axis=1)
        showing = np.flatnonzero((corners_out < seen_m.shape[1]).all(axis=1))
        seen_m, crossed = seen_m[showing], corners_out[showing] > 0
        pixels = self.camera.project(seen_m)
        polygons = pixels.tolist()
        # pygame can clip what runs a little off the picture, and does it faster.
        near = (np.abs(pixels - self.camera.centre_px) < 1.3 * self.camera.centre_px).all(axis=(1, 2))
        crossed[near, 1 : len(self._frustum)] = False
        for index in np.flatnonzero(crossed.any(axis=1)).tolist():
            wanted = planes if crossed[index, 0] else planes[crossed[index]]
            polygons[index] = self._clipped(seen_m[index].tolist(), wanted.tolist())
        return showing, polygons, pixels

    def _clipped(self, polygon: _Polygon, planes: Sequence[Sequence[float]]) -> _Polygon:
        for a, b, c, d in planes:
            for x, y, z in polygon:
                if a * x + b * y + c * z + d < 0:
                    polygon = clip(polygon, (a, b, c, d))
                    break
        focal, (cx, cy) = self.camera.focal_px, self.camera.centre_px.tolist()
        return [[cx + focal * x / z, cy + focal * y / z] for x, y, z in polygon]


def _normals(faces_m: Array) -> Array:
    """The cross product of each face's diagonals. `np.cross` takes several times as long."""
    (px, py, pz), (qx, qy, qz) = (faces_m[:, 2] - faces_m[:, 0]).T, (faces_m[:, 3] - faces_m[:, 1]).T
    return np.array([py * qz - pz * qy, pz * qx - px * qz, px * qy - py * qx]).T
