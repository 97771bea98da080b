"""The figures in docs/validation.md that are measurements, with no limit to meet.

.venv/bin/python -m tests.benchmarks.accuracy
"""

import numpy as np

from tests.sim.test_thrusters import pivot_error_m
from tests.support import forecast_errors, rolling

HORIZONS_S = (0.4, 1, 2, 3, 5, 7)

if __name__ == "__main__":
    np.set_printoptions(precision=2, suppress=True)
    for wind_m_s in (0, 10):
        errors_m = [
            pivot_error_m(at_m, 1, wind_m_s=wind_m_s, wind_from_deg=40) for at_m in (-36, -20, 0, 20, 40)
        ]
        print(
            f"Worst pivot error at {wind_m_s} m/s of wind, for pivots at -36, -20, 0, 20, 40 m:",
            np.array(errors_m),
        )
    for sea in ("jonswap", "filter"):
        traces = [
            rolling(600, seed, sea=sea, wave_height_m=1, wave_period_s=5, wave_from_deg=30)
            for seed in range(20, 26)
        ]
        figures = np.mean([forecast_errors(trace, HORIZONS_S) for trace in traces], axis=0)
        for label, row in zip(("predictor", "Taylor", "coverage"), figures, strict=True):
            print(f"{sea} {label:10} at {HORIZONS_S} s:", row)
        print(
            sea,
            "measured / calculated GM:",
            np.array([t["monitor.gm_m"][-1] / t["gm_m"][-1] for t in traces]),
        )
        true_deg = [1.2533 * t["heel_deg"][1500:].std() for t in traces]
        print(
            sea,
            "forecast / true mean amplitude:",
            np.array([t["monitor.amplitude_deg"][1500:].mean() for t in traces]) / true_deg,
        )
    for h3_m in (1.5, 2):
        trace = rolling(600, 1, sea="filter", h3_m=h3_m, wind_m_s=9, wind_from_deg=120)
        mean, variance = (
            trace[f"monitor.{key}"][1500:].mean() for key in ("amplitude_deg", "amplitude_variance_deg2")
        )
        print(f"Published example, h3% {h3_m} m: mean amplitude {mean:.2f}°, variance {variance:.2f} deg²")
