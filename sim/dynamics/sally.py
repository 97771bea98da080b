"""Sallying: a weight is moved from side to side in time with the ship, to start a free roll."""

import math
from collections.abc import Mapping

from sim.constants import STEP_S, Signals
from sim.dynamics.kernel import Kernel
from sim.equipment import Equipment, Handler
from sim.orders import Command

_HEEL_RAD = math.radians(0.5)  # that the weight would give if it stayed on one side
_SWINGS = 2


class Sally(Equipment):
    def __init__(self, kernel: Kernel) -> None:
        self._kernel, self._left_rad = kernel, 0.0

    def commands(self) -> Mapping[str, Handler[Command]]:
        return {"sally": Handler([""], self._start)}

    def step(self) -> None:
        if self._left_rad > 0:
            stiffness = max(self._kernel.stiffness.roll, 1e-3 * self._kernel.inertia.roll)
            self._left_rad -= math.sqrt(stiffness / self._kernel.inertia.roll) * STEP_S
            self._kernel.body.twist(_HEEL_RAD * stiffness * math.sin(self._left_rad), 0.0, 0.0)

    def report(self, signals: Signals) -> None:
        signals["sallying"] = float(self._left_rad > 0)

    def _start(self, _: Command) -> None:
        self._left_rad = self._left_rad if self._left_rad > 0 else _SWINGS * math.tau
