"""What the sea does to the ship: heave and pitch relative to the surface, and the roll moment D·h·α."""

import math

import numpy as np

from sim.constants import G_M_S2, STEP_S, Array
from sim.dynamics.kernel import Kernel
from sim.weather.sea import Sea, toward_rad


def hull_gains(
    kx: Array, ky: Array, length_m: float, beam_m: float, draught_m: float
) -> tuple[Array, Array, Array]:
    """The effective elevation, roll slope and pitch slope of each unit wave, averaged over a box's waterplane.

    Waves short against the hull cancel along it, and all fade with depth.
    """
    along, across = np.abs(kx) * length_m / 2 + 1e-3, np.abs(ky) * beam_m / 2 + 1e-3
    mean_x, mean_y = np.sin(along) / along, np.sin(across) / across
    tilt_x, tilt_y = 3 * (mean_x - np.cos(along)) / along**2, 3 * (mean_y - np.cos(across)) / across**2
    fade = np.exp(-np.hypot(kx, ky) * draught_m / 2)
    return fade * fade * mean_x * mean_y, fade * ky * mean_x * tilt_y, fade * fade * kx * tilt_x * mean_y


class Waves:
    def __init__(self, sea: Sea, kernel: Kernel) -> None:
        self._sea, self._kernel = sea, kernel
        self.running_rad = (0.0, 0.0, 0.0)
        self.slope_rad = self.encounter_rad_s = 0.0
        self._rates_rad_s = (0.0, 0.0, 0.0)
        self._gains: Array | None = None

    def tick(self, height_m: float, period_s: float, from_deg: float) -> None:
        """Refresh how strongly, and how often, each wave meets her."""
        kernel, body, spec, sea = self._kernel, self._kernel.body, self._kernel.vessel.spec, self._sea
        peak_rad_s, way_rad = math.tau / period_s, toward_rad(from_deg)
        number, cos_w, sin_w = peak_rad_s**2 / G_M_S2, math.cos(way_rad), math.sin(way_rad)
        along_m_s, across_m_s = (
            body.vx_m_s * cos_w + body.vy_m_s * sin_w,
            body.vy_m_s * cos_w - body.vx_m_s * sin_w,
        )
        self._rates_rad_s = (peak_rad_s, number * along_m_s, number * across_m_s)
        self.encounter_rad_s = abs(peak_rad_s - number * along_m_s)
        kernel.rough = height_m > 0.01 * spec.length_m
        if not height_m:
            self._gains, self.slope_rad, kernel.wave = None, 0.0, (0.0, 0.0)
            return
        numbers = sea.wave_numbers(period_s, way_rad - body.yaw_rad)
        heave, roll, pitch = (
            height_m * sea.amplitudes * gain
            for gain in hull_gains(*numbers, spec.length_m, spec.beam_m, kernel.upright.draught_m)
        )
        rates = sea.advance_rad(self._rates_rad_s)
        added, m, r = spec.dynamics.added_mass, kernel.inertia, kernel.damping
        # Damping and added mass act on her motion relative to the water, so the water's own motion drives her.
        heave_kn = 1j * rates * r.heave - rates**2 * m.heave * added.heave / (1 + added.heave)
        pitch_knm = 1j * rates * r.pitch - rates**2 * m.pitch * added.pitch / (1 + added.pitch)
        self._gains = np.array([heave, 1j * roll, -1j * pitch, heave * heave_kn, -1j * pitch * pitch_knm])
        self._waves = np.exp(1j * sea.phases_rad(self.running_rad))
        self._turn = np.exp(1j * rates * STEP_S)

    def step(self) -> None:
        (a, b, c), (da, db, dc) = self.running_rad, self._rates_rad_s
        self.running_rad = (a + da * STEP_S, b + db * STEP_S, c + dc * STEP_S)
        if self._gains is None:
            return
        kernel = self._kernel
        heave_m, self.slope_rad, pitch_rad, heave_kn, pitch_knm = self._gains.dot(self._waves).real.tolist()
        self._waves *= self._turn
        kernel.wave = (heave_m, pitch_rad)
        kernel.body.fz_kn += heave_kn
        kernel.body.twist(max(kernel.stiffness.roll, 0.0) * self.slope_rad, pitch_knm, 0.0)
