"""Sounds, made from sines and noise. With no sound device, the game plays on without them."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import pygame

from sim.constants import Array, approach, clamp

_RATE_HZ = 22_050
_LOOP_S = 2


def _loops() -> dict[str, Array]:
    """Each repeats without a click: its tones fit the loop a whole number of times."""
    turns = 2 * np.pi * np.arange(_RATE_HZ * _LOOP_S) / _RATE_HZ
    hertz, draw = np.fft.rfftfreq(len(turns), 1 / _RATE_HZ), np.random.default_rng(0)

    def noise(centre_hz: float) -> Array:
        band = np.exp(-(np.log((hertz + 1) / centre_hz) ** 2)) * np.exp(2j * np.pi * draw.random(len(hertz)))
        wave = np.fft.irfft(band)
        return np.asarray(wave / np.abs(wave).max())

    def hum(base_hz: int) -> Array:
        return np.asarray(sum(np.sin(n * base_hz * turns) / n**1.5 for n in range(1, 6)) / 2)

    return {
        "alarm": 0.35 * np.sin(880 * turns) * np.clip(8 * np.sin(2 * turns), 0, 1),
        "pump": 0.25 * hum(62) * (1 + 0.2 * np.sin(7 * turns)) + 0.12 * noise(420),
        "winch": 0.16 * hum(148) + 0.04 * np.sin(1184 * turns) + 0.05 * noise(1500),
        "thruster": 0.25 * hum(44) + 0.25 * noise(130),
        "wind": 0.5 * noise(520) * (1 + 0.25 * np.sin(turns / 2)),
    }


class Sounds:
    def __init__(self) -> None:
        self._sounds: dict[str, pygame.Sound] | None = None  # made when first wanted, to keep the menu quick
        self.volumes: dict[str, float] = {}

    def follow(self, s: Mapping[str, float], fault: bool) -> None:
        names = tuple(s)

        def most(*endings: str) -> float:
            return max((abs(s[name]) for name in _ending_in(names, endings)), default=0.0)

        self._play(
            alarm=float(bool(s["alarms"] or fault)),
            pump=most("flow_t_h") / 600,
            winch=max(
                12 * most("hoist_m_s", "outreach_m_s"), most("slew_deg_s"), 20 * s.get("skid.speed_m_s", 0.0)
            ),
            thruster=most(".thrust"),
            wind=(s["apparent_wind_m_s"] / 22) ** 1.5,
        )

    def hush(self) -> None:
        self.volumes = {}
        for sound in (self._sounds or {}).values():
            sound.set_volume(0.0)

    def _play(self, **wanted: float) -> None:
        if self._sounds is None:
            self._sounds = _start()
        for name, sound in self._sounds.items():
            self.volumes[name] = approach(self.volumes.get(name, 0.0), clamp(wanted[name], 0.0, 1.0), 0.08)
            sound.set_volume(self.volumes[name])


@lru_cache(maxsize=16)
def _ending_in(names: tuple[str, ...], endings: tuple[str, ...]) -> list[str]:
    return [name for name in names if name.endswith(endings)]


def _start() -> dict[str, pygame.Sound]:
    try:
        pygame.mixer.init(_RATE_HZ, -16, 1, allowedchanges=0)
    except (pygame.error, NotImplementedError):
        return {}
    sounds = {
        name: pygame.Sound(buffer=(20_000 * wave).astype("<i2").tobytes()) for name, wave in _loops().items()
    }
    for sound in sounds.values():
        sound.set_volume(0.0)
        sound.play(loops=-1)
    return sounds
