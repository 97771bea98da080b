"""Heel and wind from real instruments or from their log, as the even readings that the roll monitor takes."""

import time
from collections import deque
from pathlib import Path

import numpy as np

from instructor.logs.nmea import hear
from instructor.logs.read import read_log
from scenes.hardware.link import Link
from scenes.hardware.ports import Port
from sim.constants import TICK_S
from sim.errors import InputError
from sim.monitor.monitor import Reading

_MOST_LINE = 500
_LOST_S = 5.0


class NmeaIn(Link):
    def __init__(self, name: str, baud: int) -> None:
        super().__init__(name, baud, listen=True)
        self.skipped = 0
        self._heard: deque[tuple[float, Reading]] = deque(maxlen=1000)
        self._latest, self._before = Reading(0.0), (0.0, Reading(0.0))
        self._next_s = 0.0
        self.start()

    def serve(self, port: Port) -> None:
        self.trouble, rest = "", b""
        while not self._closing.is_set():
            *lines, rest = (rest[-_MOST_LINE:] + port.read()).split(b"\n")
            for line in filter(bytes.strip, lines):
                heard = hear(line.decode("ascii", "replace"))
                if heard is None:
                    self.skipped += 1
                    continue
                if heard.wind and not heard.true_wind:
                    self._latest = self._latest._replace(wind_m_s=heard.wind[0], wind_deg=heard.wind[1])
                if heard.trim_deg is not None:
                    self._latest = self._latest._replace(trim_deg=heard.trim_deg)
                if heard.heel_deg is not None:
                    self._heard.append((time.monotonic(), self._latest._replace(heel_deg=heard.heel_deg)))

    def readings(self, elapsed_s: float) -> list[Reading]:
        due = []
        while self._heard:
            (then_s, before), (now_s, reading) = self._before, self._heard.popleft()
            if now_s - then_s > _LOST_S:
                self._next_s, then_s, before = now_s, now_s - TICK_S, reading
            while self._next_s <= now_s:
                share = (self._next_s - then_s) / max(now_s - then_s, 1e-9)
                due.append(
                    reading._replace(heel_deg=before.heel_deg + share * (reading.heel_deg - before.heel_deg))
                )
                self._next_s += TICK_S
            self._before = (now_s, reading)
        return due


class LogIn:
    """Plays a log at its own pace."""

    trouble = ""

    def __init__(self, path: Path) -> None:
        log = read_log(path)
        if log.doubt:
            raise InputError(f"{path}: {log.doubt.partition(' Say')[0]} Put 'deg' or 'rad' in its name.")
        times_s, heel_deg = log.series()
        grid_s = np.arange(times_s[0], min(times_s[-1], times_s[0] + 86_400), TICK_S)
        wind = log.wind[np.isfinite(log.wind[:, 0])]
        winds = (
            wind[np.searchsorted(wind[:, 0], grid_s).clip(0, len(wind) - 1), 1:]
            if len(wind)
            else np.zeros((len(grid_s), 2))
        )
        rows = zip(np.interp(grid_s, times_s, heel_deg).tolist(), winds.tolist(), strict=True)
        self._readings = deque(Reading(heel, 0.0, *blowing) for heel, blowing in rows)
        self.name, self.skipped, self._owed_s = path.name, log.skipped_lines, 0.0

    def readings(self, elapsed_s: float) -> list[Reading]:
        count, self._owed_s = divmod(self._owed_s + elapsed_s, TICK_S)
        return [self._readings.popleft() for _ in range(min(int(count), len(self._readings)))]

    def close(self) -> None:
        self._readings.clear()
