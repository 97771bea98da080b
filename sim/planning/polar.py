"""The roll to expect on each heading and speed, by linear theory."""

import math

import numpy as np

from sim.constants import Array
from sim.dynamics.kernel import Kernel
from sim.weather.sea import Sea, toward_rad
from sim.weather.waves import hull_gains


def roll_sigma_deg(
    kernel: Kernel,
    sea: Sea,
    height_m: float,
    period_s: float,
    from_deg: float,
    headings_deg: Array,
    speeds_m_s: Array,
) -> Array:
    """The standard deviation of roll, with a row for each heading and a column for each speed."""
    spec, inertia = kernel.vessel.spec, kernel.inertia.roll
    east, north = sea.wave_numbers(period_s, toward_rad(from_deg))
    sin_h, cos_h = np.sin(np.radians(headings_deg))[:, None], np.cos(np.radians(headings_deg))[:, None]
    kx, ky = east * sin_h + north * cos_h, north * sin_h - east * cos_h
    slopes = (
        height_m
        * sea.amplitudes
        * hull_gains(kx, ky, spec.length_m, spec.beam_m, kernel.upright.draught_m)[1]
    )
    met = sea.ratios * math.tau / period_s - kx[:, None, :] * speeds_m_s[:, None]
    b, sigma = max(kernel.stiffness.roll / inertia, 1e-6), np.zeros((len(headings_deg), len(speeds_m_s)))
    for _ in range(3):  # quadratic damping, as the linear damping that takes the same energy
        a = (kernel.damping.roll + kernel.drag.roll * math.sqrt(8 / math.pi * b) * sigma[..., None]) / inertia
        sigma = np.sqrt(
            ((b * slopes[:, None, :]) ** 2 / ((b - met**2) ** 2 + (a * met) ** 2)).sum(axis=2) / 2
        )
    return np.asarray(np.degrees(sigma))
