"""The roll monitor. It is fed five readings a second, from simulated instruments or real ones."""

import math
from collections.abc import Callable, Generator
from typing import NamedTuple

import numpy as np

from sim.constants import TICK_S, Array, Signals
from sim.monitor.forecast import BAND_SIGMAS, Predictor, grouped, stride_for
from sim.monitor.identify import free_decay, in_a_seaway, peak_rad_s
from sim.monitor.outlook import RollModel, identify_filter, look_ahead, observe_slope
from sim.trail import Trail

HORIZON_S = 7.0
SIGNALS = (
    *("heel_deg", "zone", "coming_deg", "coming_zone", "quiet", "rolling_deg", "steady_deg"),
    *("period_s", "damping_ratio", "gm_m", "pitch_period_s", "pitch_damping_ratio"),
    *("slope_deg", "sea_beta_rad_s", "sea_a_per_s", "sea_variance_deg2"),
    *("amplitude_deg", "amplitude_variance_deg2", "chance1", "chance2", "chance3"),
)
_MEMORY_TICKS = 1500
_LEAST_TICKS = 150
_ROUND_TICKS = 50
_QUIET = 0.4  # of the significant amplitude
_CALM_DEG = 0.12  # with less roll than this, the readings are mostly noise


class Reading(NamedTuple):
    heel_deg: float
    trim_deg: float = 0.0
    wind_m_s: float = 0.0
    wind_deg: float = 0.0  # off the bow, positive from starboard


class Booklet(NamedTuple):
    """What the loading computer says of her."""

    model: RollModel
    gm_m: float
    hanging: tuple[
        tuple[float, float], ...
    ] = ()  # each load's inertia as a share of hers, and its pendulum's l/g

    def measured_gm_m(self, b_per_s2: float) -> float:
        """The GM that gives this roll. A hanging load swings with her, and slows her as added inertia would."""
        inertia = 1 + sum(
            share / ((1 - b_per_s2 * pendulum_s2) or 1e-9) for share, pendulum_s2 in self.hanging
        )
        return self.gm_m * b_per_s2 * inertia / self.model.b_per_s2


class ShortForecast:
    """A predictor fitted to a heel record."""

    def __init__(self, heel_deg: Array) -> None:
        self.period_s = math.tau / peak_rad_s(heel_deg, TICK_S)
        self._stride = stride = stride_for(min(self.period_s, 30.0), TICK_S)
        steps = math.ceil(HORIZON_S / (stride * TICK_S)) + (stride > 1)
        self._predictor = Predictor.for_steps(grouped(heel_deg, stride), steps)
        self.times_s = TICK_S * (stride * np.arange(1, steps + 1) - (stride - 1) / 2)
        self.band_deg = BAND_SIGMAS * self._predictor.sigmas

    def heels_deg(self, heel_deg: Array) -> Array:
        return self._predictor.predict(
            grouped(heel_deg[-self._stride * self._predictor.lags :], self._stride)
        )


def can_forecast(heel_deg: Array) -> bool:
    return len(heel_deg) >= _LEAST_TICKS and float(heel_deg[-_LEAST_TICKS:].std()) > _CALM_DEG


class RollMonitor:
    def __init__(
        self, zones_deg: tuple[float, ...], seed: int, booklet: Callable[[], Booklet | None]
    ) -> None:
        self._zones_deg, self._booklet = zones_deg, booklet
        self._draw = np.random.default_rng([seed, 5])
        self._log = Trail(("heel_deg", "trim_deg", "blowing"), _MEMORY_TICKS)
        self._values: Signals = {f"monitor.{name}": 0.0 for name in SIGNALS}
        self._forecast: ShortForecast | None = None
        self._work: Generator[None, None, None] | None = None
        self._ticks, self._changed_tick, self._gm_m = 0, 0, 0.0

    def read(self, reading: Reading) -> Signals:
        blowing = -(reading.wind_m_s**2) * math.sin(math.radians(reading.wind_deg))
        self._log.add({"heel_deg": reading.heel_deg, "trim_deg": reading.trim_deg, "blowing": blowing})
        self._ticks += 1
        if self._work is None and self._ticks % _ROUND_TICKS == 0:
            self._work = self._review(self._log.columns())
        if self._work is not None and next(self._work, False) is False:
            self._work = None
        coming_deg, quiet = abs(reading.heel_deg), True
        if self._forecast:
            ahead_deg = self._forecast.heels_deg(self._log.columns()["heel_deg"])
            # Half the band is added: all of it would sound the alarm for every near miss.
            coming_deg = float((np.abs(ahead_deg) + self._forecast.band_deg / 2).max())
            swing_deg = np.abs(ahead_deg - self._values["monitor.steady_deg"]) + self._forecast.band_deg / 4
            quiet = float(swing_deg.max()) < _QUIET * self._values["monitor.rolling_deg"]
        zone, coming_zone = (
            sum(abs(deg) > edge for edge in self._zones_deg) for deg in (reading.heel_deg, coming_deg)
        )
        self._set(
            heel_deg=reading.heel_deg, zone=zone, coming_deg=coming_deg, coming_zone=coming_zone, quiet=quiet
        )
        return self._values

    def _set(self, **values: float) -> None:
        self._values.update({f"monitor.{name}": float(value) for name, value in values.items()})

    def _review(self, log: dict[str, Array]) -> Generator[None, None, None]:
        """The slow work, a piece in each tick."""
        heel_deg, recent = log["heel_deg"], slice(-2 * _LEAST_TICKS, None)
        self._set(rolling_deg=2 * heel_deg[recent].std(), steady_deg=heel_deg[recent].mean())
        self._forecast = ShortForecast(heel_deg) if can_forecast(heel_deg) else None
        if self._forecast is None:
            self._set(
                amplitude_deg=0, amplitude_variance_deg2=0, chance1=0, chance2=0, chance3=0, slope_deg=0
            )
            return
        yield
        booklet = self._booklet()
        if (
            booklet and abs(booklet.gm_m - self._gm_m) > 0.1 * booklet.gm_m
        ):  # what came before was another ship
            self._gm_m, self._changed_tick = (
                booklet.gm_m,
                max(self._ticks - _ROUND_TICKS, 0) * bool(self._gm_m),
            )
        for prefix, angles_deg in (("", heel_deg), ("pitch_", log["trim_deg"])):
            angles_deg = angles_deg[self._changed_tick - self._ticks :]
            if not can_forecast(angles_deg):
                continue
            yield
            times_s, last = np.arange(len(angles_deg), dtype=float) * TICK_S, slice(-3 * _LEAST_TICKS, None)
            found = free_decay(times_s[last], angles_deg[last])
            yield
            # A regular swell fits a sine too, but never dies away; half a swing fits one that dies at once.
            if found and not 0.008 < found.damping_ratio < 0.3:
                continue
            sustained = angles_deg[-_LEAST_TICKS:].std() > 0.5 * angles_deg.std()
            found = found or (in_a_seaway(angles_deg, TICK_S) if sustained else None)
            if found:
                self._set(
                    **{f"{prefix}period_s": found.period_s, f"{prefix}damping_ratio": found.damping_ratio}
                )
                if booklet and not prefix:
                    self._set(gm_m=booklet.measured_gm_m(found.b_per_s2))
        if booklet is None:
            return
        yield
        window = slice(-4 * _LEAST_TICKS, None)
        slope_rad = observe_slope(booklet.model, np.radians(heel_deg[window]), log["blowing"][window], TICK_S)
        sea = identify_filter(slope_rad, TICK_S)
        variance_deg2 = sea.variance_rad2 * math.degrees(1) ** 2
        self._set(
            slope_deg=2 * math.sqrt(variance_deg2),
            sea_beta_rad_s=sea.beta_rad_s,
            sea_a_per_s=sea.a_per_s,
            sea_variance_deg2=variance_deg2,
        )
        state = (math.radians(heel_deg[-2]), math.radians(heel_deg[-1] - heel_deg[-3]) / (2 * TICK_S))
        outlook = yield from look_ahead(
            booklet.model, sea, float(log["blowing"][recent].mean()), state, self._zones_deg, self._draw
        )
        self._set(amplitude_deg=outlook.mean_deg, amplitude_variance_deg2=outlook.variance_deg2)
        self._set(**{f"chance{index + 1}": chance for index, chance in enumerate(outlook.chances)})
