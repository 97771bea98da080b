"""The ship's inclinometers and anemometer, with their noise, wired to the roll monitor."""

import math

import numpy as np

from sim.constants import G_M_S2, Signals
from sim.hull.curve import gz_curve
from sim.monitor.monitor import Booklet, Reading, RollMonitor
from sim.monitor.outlook import RollModel
from sim.simulation import Simulation
from sim.stability.windage import windage
from sim.weather.weather import AIR_T_M3, SIDE_DRAG

_NOISE = np.array([0.05, 0.05, 0.3, 2.0])  # of each part of a `Reading`
_SENSED = ("heel_deg", "trim_deg", "apparent_wind_m_s", "apparent_wind_deg")


class Instruments:
    def __init__(self, simulation: Simulation, seed: int) -> None:
        self._simulation, self._draw = simulation, np.random.default_rng([seed, 4])
        self._monitor = RollMonitor(simulation.vessel.spec.zones_deg, seed, self._booklet)
        self._signals: Signals = {}

    def observe(self, s: Signals) -> None:
        self._signals = s
        noise = (_NOISE * self._draw.standard_normal(4)).tolist()
        s.update(
            self._monitor.read(
                Reading(*(s[name] + error for name, error in zip(_SENSED, noise, strict=True)))
            )
        )

    def _booklet(self) -> Booklet | None:
        return booklet_of(self._simulation, self._signals)


def booklet_of(simulation: Simulation, s: Signals) -> Booklet | None:
    """From the loading condition alone. Nothing here tells of her motion or of the sea."""
    kernel, vessel = simulation.kernel, simulation.vessel
    if s["gm_m"] < 0.02:
        return None
    inertia_tm2, draught_m = kernel.inertia.roll, kernel.upright.draught_m
    per_m = s["displacement_t"] * G_M_S2 / inertia_tm2
    curve = gz_curve(vessel.hull, s["displacement_t"], (s["lcg_m"], 0.0, s["kg_m"] + s["free_surface_m"]))
    area = windage(vessel, draught_m)
    model = RollModel(
        kernel.damping.roll / inertia_tm2,
        per_m * s["gm_m"],
        kernel.drag.roll / inertia_tm2,
        per_m * curve.less(-s["tcg_m"], cosine=True).levers_m,
        SIDE_DRAG * AIR_T_M3 * area.side_m2 * (area.z_m - draught_m) / inertia_tm2,
    )
    hanging = tuple(
        (
            crane.load_t * (crane.head_m[2] - kernel.loading.centre_m[2]) ** 2 / inertia_tm2,
            (crane.wire_m + crane.piece.points_m[0][2] - crane.piece.spec.gravity_m[2]) / G_M_S2,
        )
        for crane in simulation.gear.cranes.values()
        if crane.piece and not crane.piece.grounded
    )
    return Booklet(model, s["gm_m"], hanging) if math.tau / math.sqrt(model.b_per_s2) < 40 else None
