"""Where a loaded ship comes to rest."""

import math

from sim.dynamics.loading import Loading
from sim.hull.clipping import Mesh
from sim.hull.hydrostatics import Floating, float_at

_NUDGE_RAD = math.radians(0.2)


def settle(mesh: Mesh, loading: Loading) -> Floating:
    """The balance nearest to upright. With no GM she starts just off upright, and lolls by herself."""
    mass_t, centre_m = loading.mass_t, loading.fluid_centre_m
    rest = upright = float_at(mesh, mass_t, centre_m)
    for _ in range(40):
        if rest.gm_m <= 0 or abs(rest.heel_rad) > 0.7:
            return float_at(mesh, mass_t, centre_m, math.copysign(_NUDGE_RAD, -upright.lever_m), upright)
        if abs(rest.lever_m) < 1e-7:
            break
        change_rad = max(-0.05, min(0.05, -rest.lever_m / rest.gm_m))
        rest = float_at(mesh, mass_t, centre_m, rest.heel_rad + change_rad, rest)
    return rest
