"""A GZ curve as a smooth function of heel, for drawing and for the criteria."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sim.constants import SEA_WATER_T_M3, Array, Vec
from sim.errors import InfeasibleError
from sim.hull.hull import Hull
from sim.hull.hydrostatics import heel_through

HEELS_DEG = np.linspace(-90.0, 90.0, 721)
_HEELS_RAD = np.radians(HEELS_DEG)
_KNOTS_DEG = np.concatenate([np.arange(0, 30, 2.5), np.arange(30, 60, 5), [60, 70, 80, 90]])
_MASS_STEP = 1.02  # cross curves are cut at displacements this factor apart, and interpolated


@dataclass(frozen=True)
class Curve:
    """A lever at each of `HEELS_DEG`, positive when it turns the ship to port."""

    levers_m: Array

    def at(self, heel_deg: float) -> float:
        return float(np.interp(heel_deg, HEELS_DEG, self.levers_m))

    def area_m_rad(self, from_deg: float, to_deg: float) -> float:
        heels_deg = np.linspace(from_deg, to_deg, 201)
        return float(np.trapezoid(np.interp(heels_deg, HEELS_DEG, self.levers_m), np.radians(heels_deg)))

    def dynamic_m_rad(self) -> Array:
        """The dynamic lever: the area under the curve from upright."""
        areas = np.concatenate(
            [[0.0], np.cumsum((self.levers_m[1:] + self.levers_m[:-1]) / 2 * np.diff(_HEELS_RAD))]
        )
        return np.asarray(areas - areas[len(areas) // 2])

    def peak_deg(self) -> float:
        """The heel to starboard of the greatest lever."""
        return float(HEELS_DEG[np.argmax(np.where(HEELS_DEG >= 0, self.levers_m, -np.inf))])

    def crossing_deg(self, from_deg: float, rising: bool) -> float | None:
        """The first heel past `from_deg` at which the lever rises, or falls, through zero."""
        levers = self.levers_m if rising else -self.levers_m
        found = np.flatnonzero((levers[:-1] <= 0) & (levers[1:] > 0) & (HEELS_DEG[1:] > from_deg))
        if not len(found):
            return None
        span = slice(found[0], found[0] + 2)
        return float(np.interp(0.0, levers[span], HEELS_DEG[span]))

    def less(self, lever_m: float, cosine: bool = False) -> "Curve":
        """What is left of it under a heeling lever to starboard."""
        return Curve(self.levers_m - lever_m * (np.cos(_HEELS_RAD) if cosine else 1.0))


def gz_curve(hull: Hull, mass_t: float, centre_m: Vec) -> Curve:
    """For G on the centre line of a symmetric hull, with free trim. `centre_m` includes free surface."""
    position = math.log(mass_t, _MASS_STEP)
    below, lcg_m, kg_m = math.floor(position), centre_m[0], centre_m[2]
    grain_m = hull.midship_m / 100
    light, heavy = (
        _cross_curve(hull, index, round(lcg_m / grain_m) * grain_m) for index in (below, below + 1)
    )
    return Curve(light + (position - below) * (heavy - light) - kg_m * np.sin(_HEELS_RAD))


@lru_cache(maxsize=512)
def _cross_curve(hull: Hull, mass_index: int, lcg_m: float) -> Array:
    """KN, as cubics through exact values and slopes."""
    mesh = hull.mesh
    mass_t = min(_MASS_STEP**mass_index, 0.995 * mesh.volume_m3 * SEA_WATER_T_M3)
    pole_m, knots_rad = float(mesh.low_m[2] + mesh.high_m[2]) / 2, np.radians(_KNOTS_DEG)
    try:
        points = heel_through(mesh, mass_t, (lcg_m, 0.0, pole_m), _KNOTS_DEG.tolist())
    except InfeasibleError:
        return np.zeros_like(HEELS_DEG)
    values = np.array([point.lever_m for point in points]) + pole_m * np.sin(knots_rad)
    slopes = np.array([point.gm_m for point in points]) + pole_m * np.cos(knots_rad)
    index = np.minimum(np.searchsorted(knots_rad, np.abs(_HEELS_RAD), side="right") - 1, len(knots_rad) - 2)
    width = np.diff(knots_rad)[index]
    t = (np.abs(_HEELS_RAD) - knots_rad[index]) / width
    kn_m = (1 - t) ** 2 * ((1 + 2 * t) * values[index] + t * width * slopes[index])
    kn_m += t**2 * ((3 - 2 * t) * values[index + 1] + (t - 1) * width * slopes[index + 1])
    return np.asarray(np.sign(_HEELS_RAD) * kn_m)
