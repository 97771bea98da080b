"""The skidding gear. The lever `skid` is positive toward the bow."""

from collections.abc import Iterable, Mapping

from sim.constants import TICK_S, Signals, approach, clamp
from sim.dynamics.kernel import Kernel
from sim.dynamics.loading import Weight
from sim.equipment import Equipment, Handler, Notify
from sim.orders import Event
from sim.skidding.spec import SkidSpec

_RUN_UP_S = 2.0


class Skid(Equipment):
    def __init__(self, spec: SkidSpec, kernel: Kernel, quay_z_m: float, notify: Notify) -> None:
        self._spec, self._kernel, self._quay_z_m, self._notify = spec, kernel, quay_z_m, notify
        self._travel_m = self._speed_m_s = self._lever = 0.0
        self._failed = False
        self._weights: list[Weight] = []

    def levers(self) -> Iterable[str]:
        return ["skid"]

    def events(self) -> Mapping[str, Handler[Event]]:
        return {"fail_skid": Handler([""], self._set_power), "mend_skid": Handler([""], self._set_power)}

    def set_levers(self, levers: Mapping[str, float]) -> None:
        self._lever = levers.get("skid", 0.0)

    def tick(self) -> None:
        spec, vessel, full_m_s = self._spec, self._kernel.vessel.spec, self._spec.speed_m_min / 60
        wanted_m_s = 0.0 if self._failed else self._lever * full_m_s
        self._speed_m_s = approach(self._speed_m_s, wanted_m_s, full_m_s * TICK_S / _RUN_UP_S)
        if self._speed_m_s:
            self._travel_m = clamp(self._travel_m + self._speed_m_s * TICK_S, 0.0, vessel.length_m)
            self._weights = [Weight(*spec.carried(self._travel_m), vessel.depth_m + spec.centre_z_m)]

    def weights(self) -> Iterable[Weight]:
        return self._weights

    def report(self, signals: Signals) -> None:
        stern_z_m = self._kernel.body.to_earth(0.0, 0.0, self._kernel.vessel.spec.depth_m)[2]
        signals.update(
            {
                "skid.travel_m": self._travel_m,
                "skid.speed_m_s": self._speed_m_s,
                "skid.carried_t": self._weights[0].mass_t if self._weights else 0.0,
                "skid.step_m": stern_z_m - self._quay_z_m,  # positive with the deck above the quay
                "skid.bridging": float(0 < self._travel_m < self._spec.size_m[0]),
                "skid.failed": float(self._failed),
            }
        )

    def _set_power(self, event: Event) -> None:
        self._failed = event.name == "fail_skid"
        self._notify(
            "The skidding jacks have stopped" if self._failed else "The skidding jacks are ready again"
        )
