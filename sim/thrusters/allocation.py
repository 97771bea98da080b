"""The allocation law: the thruster orders that turn the ship fastest about a chosen pivot."""

import math

from sim.files.spec import Positive, Spec


class PivotCase(Spec):
    """Arms run from the centre of rotation. Only the ratio of the two thrusts matters."""

    sway_damping_n_s_m: Positive
    yaw_damping_n_m_s: Positive
    stern_arm_m: Positive
    bow_arm_m: Positive
    stern_thrust_n: Positive | None = None
    bow_thrust_n: Positive | None = None

    def forces_n(self, pivot_m: float) -> tuple[float, float]:
        """Stern and bow forces for a turn to port at 1 rad/s. Solving for both leaves no pole and no zero."""
        side_n = -self.sway_damping_n_s_m * pivot_m
        bow_n = (self.yaw_damping_n_m_s + self.stern_arm_m * side_n) / (self.stern_arm_m + self.bow_arm_m)
        return side_n - bow_n, bow_n

    def orders(self, pivot_m: float) -> tuple[float, float]:
        """Stern and bow orders for the fastest turn to port; negate both for starboard."""
        stern_n, bow_n = self.forces_n(max(-1e15, min(pivot_m, 1e15)))
        stern = stern_n / (self.stern_thrust_n or self.bow_thrust_n or 1.0)
        bow = bow_n / (self.bow_thrust_n or self.stern_thrust_n or 1.0)
        most = max(abs(stern), abs(bow))
        return stern / most + 0.0, bow / most + 0.0

    def ratio(self, pivot_m: float) -> float:
        """k, the stern order over the bow's. It is infinite at its pole."""
        stern, bow = self.orders(pivot_m)
        return stern / bow if bow else math.inf
