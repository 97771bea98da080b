"""A GZ curve as a smooth function of heel, for drawing and for the criteria."""

from dataclasses import dataclass

import numpy as np

from sim.constants import Array, Vec
from sim.hull.hull import Hull
from sim.hull.hydrostatics import HEELS_DEG

_HEELS_RAD = np.radians(HEELS_DEG)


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
    return Curve(hull.kn_m(mass_t, centre_m[0]) - centre_m[2] * np.sin(_HEELS_RAD))
