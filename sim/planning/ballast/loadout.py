"""The ballast problem of a load-out: hold the deck level with the quay as the weight comes on."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from sim.ballast.system import rate_t_s
from sim.constants import SEA_WATER_T_M3, Array
from sim.dynamics.loading import add_up
from sim.planning.ballast.problem import PlanTank, Problem
from sim.planning.situation import Situation

_HEEL_T, _ULLAGE = 0.02, 0.98  # shares of a tank that the pumps cannot strip, and that counts as full
_PUMP_DUTY = 0.9  # the plan leaves time for valves to open


class Loadout:
    def __init__(self, situation: Situation) -> None:
        world = situation.world
        assert world.skid is not None
        self.vessel, self.skid, self.quay_z_m = situation.vessel, world.skid, world.stern_quay_z_m()
        dry = add_up(situation.dry_weights())
        self._dry = dry.mass_t * np.array([1.0, *dry.centre_m[:2]])
        self.names = list(self.vessel.tanks)

    def draught_m(self, tide_m: float) -> float:
        return self.vessel.spec.depth_m + tide_m - self.quay_z_m

    def target(self, travel_m: float, tide_m: float) -> Array:
        """The mass and moments of water that float her upright, on an even keel, with her deck at the quay."""
        volume_m3, x_m4, y_m4, _ = self.vessel.hull.buoyancy(0.0, 0.0, _UP, self.draught_m(tide_m))
        return np.asarray(
            SEA_WATER_T_M3 * np.array([volume_m3, x_m4, y_m4]) - self._dry - self.skid.moments(travel_m)
        )

    def problem(
        self,
        tanks_t: Array,
        travels_m: Sequence[float],
        tides_m: Sequence[float],
        durations_s: Array | None,
        out_of_use: Collection[str] = (),
    ) -> Problem:
        """`out_of_use` holds failed pumps and tanks whose valves are stuck. With no durations, time is no bound."""
        pumps = [pump for pump in self.vessel.spec.pumps if pump.serves and pump.id not in out_of_use]
        tanks = []
        for (name, tank), mass_t in zip(self.vessel.tanks.items(), tanks_t.tolist(), strict=True):
            usable = name not in out_of_use and any(name in pump.serves for pump in pumps)
            low_t, high_t = (
                (_HEEL_T * tank.capacity_t, _ULLAGE * tank.capacity_t) if usable else (mass_t, mass_t)
            )
            tanks.append(PlanTank.of(tank, min(low_t, mass_t), max(high_t, mass_t)))
        return Problem(
            tanks,
            tanks_t,
            np.array(
                [self.target(travel_m, tide_m) for travel_m, tide_m in zip(travels_m, tides_m, strict=True)]
            ),
            [f"stage {index + 1} (travel {travel_m:g} m)" for index, travel_m in enumerate(travels_m)],
            pumps=[]
            if durations_s is None
            else [
                ([self.names.index(n) for n in p.serves], _PUMP_DUTY * rate_t_s(p) * durations_s)
                for p in pumps
            ],
        )

    def pumping_s(self, moves_t: Array) -> float:
        """How long the busiest pump takes over these moves."""
        loads_s = (
            sum(abs(moves_t[self.names.index(n)]) for n in pump.serves) / rate_t_s(pump)
            for pump in self.vessel.spec.pumps
        )
        return float(max(loads_s, default=0.0))


def stage_travels_m(end_m: float, stage_m: float) -> list[float]:
    count = max(1, math.ceil(end_m / stage_m - 1e-9))
    return [round(end_m * (index + 1) / count, 3) for index in range(count)]


_UP = (0.0, 0.0, 1.0)
