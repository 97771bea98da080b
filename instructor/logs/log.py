"""A log of heel against time, and what the calculators make of it."""

import math
from dataclasses import dataclass, field

import numpy as np

from sim.constants import Array
from sim.errors import InfeasibleError, InputError
from sim.monitor.forecast import BAND_SIGMAS, Predictor, grouped, stride_for, taylor
from sim.monitor.identify import identify, peak_rad_s

_GAP_STEPS = 4.0  # a longer pause than this many usual steps is not bridged
_MOST_PERIODS = 400


@dataclass(frozen=True)
class Log:
    """`doubt` says why the angles' unit is not known, and `untimed` why their times are not."""

    name: str
    times_s: Array
    heel_deg: Array
    skipped_lines: int
    wind: Array = field(default_factory=lambda: np.zeros((0, 3)))  # rows of time, m/s and degrees off the bow
    doubt: str = ""
    untimed: str = ""
    bad_fields: int = 0  # in lines that were otherwise good

    def summary(self) -> dict[str, float | None]:
        self._require(not self.doubt, self.doubt)
        heel_deg = self.heel_deg.tolist()
        return {
            "heel_samples": len(heel_deg),
            "heel_min_deg": min(heel_deg, default=None),
            "heel_max_deg": max(heel_deg, default=None),
            "wind_samples": len(self.wind),
            "skipped_lines": self.skipped_lines,
            "bad_fields": self.bad_fields,
        }

    def series(self) -> tuple[Array, Array]:
        """In order of time, with readings of the same moment averaged."""
        self._require(not self.untimed, self.untimed)
        times_s, group = np.unique(self.times_s, return_inverse=True)
        self._require(
            len(times_s) >= 16, f"it has only {len(times_s)} heel readings, and at least 16 are needed"
        )
        return times_s, np.bincount(group, self.heel_deg) / np.bincount(group)

    def identified(self) -> dict[str, float | str]:
        found = identify(*self.series())
        if found is None:
            raise InfeasibleError(
                f"{self.name}: there is no roll to identify: it needs two free swings, or six in a seaway"
            )
        keys = ("period_s", "damping_ratio", "a_per_s", "b_per_s2", "method")
        return {key: getattr(found, key) for key in keys} | {"skipped_lines": self.skipped_lines}

    def forecast(self, horizon_s: float) -> dict[str, float]:
        self._require(not self.doubt, self.doubt)
        times_s, heel_deg = self.series()
        step_s = float(np.median(np.diff(times_s)))
        grid_s = (
            times_s[-1]
            - step_s * np.arange(min(int((times_s[-1] - times_s[0]) / step_s + 1e-6), 200_000) + 1)[::-1]
        )
        bridged = _resample(times_s, heel_deg, grid_s, math.inf)
        period_s = math.tau / peak_rad_s(bridged, step_s)
        stride, kept = stride_for(period_s, step_s), slice(-round(_MOST_PERIODS * period_s / step_s), None)
        # A short pause is bridged. The fit leaves out longer ones, though the forecast must start from what there is.
        longest_s = max(_GAP_STEPS * step_s, period_s / 10)
        values = grouped(_resample(times_s, heel_deg, grid_s[kept], longest_s), stride)
        ends_s = grid_s[::-stride][: len(values)][::-1]
        predictor = Predictor(values, _resample(times_s, heel_deg, ends_s + horizon_s, longest_s)[:, None])
        self._require(
            predictor.rows > 2 * predictor.lags,
            f"it is too short, or too broken, to fit a forecast {horizon_s:g} s ahead",
        )
        return {
            "heel_deg": float(predictor.predict(grouped(bridged, stride))[0]),
            "band_deg": float(BAND_SIGMAS * predictor.sigmas[0]),
            "taylor_deg": float(np.polyval(taylor(bridged, period_s / step_s)[::-1], horizon_s / step_s)),
            "horizon_s": horizon_s,
        }

    def _require(self, holds: bool, cause: str) -> None:
        if not holds:
            raise InputError(f"{self.name}: {cause}")


def _resample(times_s: Array, values: Array, at_s: Array, longest_s: float) -> Array:
    """NaN past the end, and inside gaps longer than `longest_s`."""
    from scipy.interpolate import Akima1DInterpolator  # slow to import

    after = np.clip(np.searchsorted(times_s, at_s), 1, len(times_s) - 1)
    near_s = 1e-6 * (times_s[-1] - times_s[0]) / len(times_s)
    in_gap = (times_s[after] - times_s[after - 1] > longest_s) & (
        np.minimum(times_s[after] - at_s, at_s - times_s[after - 1]) > near_s
    )
    smooth = Akima1DInterpolator(times_s, values, method="makima")(np.clip(at_s, times_s[0], times_s[-1]))
    return np.where(in_gap | (at_s > times_s[-1] + near_s), np.nan, smooth)
