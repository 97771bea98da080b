"""Exact volume and waterplane integrals of a closed triangle mesh cut by a plane."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sim.constants import Array

_CORNERS_FROM_LONE = np.array([[0, 1, 2], [1, 2, 0], [2, 0, 1]])
# Indexed by a bit for each wet corner: which corner is alone on its side, and whether it is wet.
_LONE_CORNER = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_LONE_SIGN = np.array([0.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 0.0])
_MOSTLY_WET = np.array([0.0, 0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 1.0])


@dataclass(frozen=True)
class Immersion:
    """Integrals about the origin of the ship's axes."""

    volume_m3: float
    volume_moment_m4: Array
    area_m2: float
    area_moment_m3: Array
    area_inertia_m4: Array  # the 3×3 integral of p·pᵀ over the waterplane

    def inertia_along_m4(self, direction: Array) -> float:
        """Second moment of the waterplane about its own centre, with distances along `direction`."""
        if self.area_m2 <= 0:
            return 0.0
        first_m3 = direction @ self.area_moment_m3
        return float(direction @ self.area_inertia_m4 @ direction - first_m3**2 / self.area_m2)


class Mesh:
    """A closed surface whose normals point out, in ship's axes and metres."""

    def __init__(self, vertices_m: Array, faces: NDArray[np.intp]) -> None:
        self.vertices_m = vertices_m
        self.faces = faces
        self.low_m: Array = vertices_m.min(axis=0)
        self.high_m: Array = vertices_m.max(axis=0)
        self._corners = np.ascontiguousarray(faces.T)
        a, b, c = vertices_m[self._corners]
        # Six times the volume between a face and any apex is `span @ (1, -apex)`.
        self._span = np.column_stack([np.einsum("ij,ij->i", a, np.cross(b, c)), np.cross(b - a, c - a)])
        weights = np.column_stack([np.ones(len(faces)), a + b + c])
        self._sums = (self._span[:, :, None] * weights[:, None, :]).reshape(-1, 16)
        self.volume_m3 = float(self._span[:, 0].sum() / 6)

    def immerse(self, up: Array, level_m: float) -> Immersion:
        """The part where `up · p < level_m`, summed as tetrahedra with their apex in the waterplane."""
        height_m = self.vertices_m @ up - level_m
        wet = (height_m < 0).view(np.uint8)[self._corners]
        code = wet[0] + 2 * wet[1] + 4 * wet[2]
        apex_m = up * level_m
        from_apex = np.concatenate([[1.0], -apex_m])
        whole = from_apex @ (_MOSTLY_WET[code] @ self._sums).reshape(4, 4)

        # A cut face gains or loses the small triangle at its lone corner.
        cut = np.flatnonzero((code > 0) & (code < 7))
        sign = _LONE_SIGN[code[cut]]
        corners = self.faces[cut[:, None], _CORNERS_FROM_LONE[_LONE_CORNER[code[cut]]]].T
        lone, second, third = self.vertices_m[corners]
        lone_m, second_m, third_m = height_m[corners]
        share_p, share_q = lone_m / (lone_m - second_m), lone_m / (lone_m - third_m)
        p = lone + share_p[:, None] * (second - lone)
        q = lone + share_q[:, None] * (third - lone)
        tips = sign * share_p * share_q * (self._span[cut] @ from_apex)
        six_volumes = whole[0] + tips.sum()
        moment_m4 = (whole[1:] + tips @ (lone + p + q) + six_volumes * apex_m) / 24

        turn = np.array([[0, up[2], -up[1]], [-up[2], 0, up[0]], [up[1], -up[0], 0]])
        areas_m2 = 0.5 * sign * np.einsum("ij,ij->i", q @ turn, p)
        area_m2 = float(areas_m2.sum())
        total = p + q + apex_m
        column = areas_m2[:, None]
        inertia_m4 = (column * p).T @ p + (column * q).T @ q + (column * total).T @ total
        inertia_m4 += area_m2 * np.outer(apex_m, apex_m)
        return Immersion(float(six_volumes / 6), moment_m4, area_m2, areas_m2 @ total / 3, inertia_m4 / 12)

    def breadth_limits_m(self, x_m: Array, z_m: Array) -> tuple[Array, Array]:
        """The least and greatest y inside the hull at each (x, z). Outside it, least > greatest."""
        corners = self.vertices_m[self.faces]
        low, high = corners.min(axis=1), corners.max(axis=1)
        near = (low[:, 0] <= x_m.max()) & (high[:, 0] >= x_m.min())
        near &= (low[:, 2] <= z_m.max()) & (high[:, 2] >= z_m.min()) & (np.abs(self._span[:, 2]) > 1e-9)
        a, b, c = corners[near].transpose(1, 2, 0)
        ab, ac = b - a, c - a
        det = ab[0] * ac[2] - ab[2] * ac[0]
        dx, dz = x_m[:, None] - a[0], z_m[:, None] - a[2]
        u, v = (dx * ac[2] - dz * ac[0]) / det, (dz * ab[0] - dx * ab[2]) / det
        hit = (u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9)
        y_m = a[1] + u * ab[1] + v * ac[1]
        return y_m.min(axis=1, where=hit, initial=1e9), y_m.max(axis=1, where=hit, initial=-1e9)
