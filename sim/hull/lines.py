"""A faired, ship-shaped hull from main dimensions.

Each waterline is a parallel middle body with a smooth run and entrance, whose length, end point and
fullness vary smoothly with height. A round bilge is taken off the bottom corner.
"""

from dataclasses import dataclass

import numpy as np

from sim.hull.spec import Offsets

_STATIONS = (
    *(-0.03, 0, 0.025, 0.05, 0.08, 0.11, 0.14, 0.17, 0.21, 0.25, 0.3, 0.35, 0.42, 0.5, 0.56, 0.62, 0.67),
    *(0.72, 0.76, 0.8, 0.83, 0.86, 0.89, 0.915, 0.94, 0.965, 0.983, 1, 1.013, 1.026, 1.039),
)
_WATERLINES = (0, 0.025, 0.08, 0.17, 0.3, 0.45, 0.6, 0.73, 0.87, 1)
_FULLEST = 0.84  # a block coefficient above this makes a barge


@dataclass(frozen=True)
class Lines:
    length_m: float
    beam_m: float
    depth_m: float
    draught_m: float
    bilge_m: float
    run: float  # where the middle body starts and ends at the design draught, as shares of the length
    entrance: float
    transom: float  # its breadth at the deck, as a share of the beam

    def keel_m(self, x: float) -> float:
        aft = 0.9 * self.draught_m * smooth((0.17 - x) / 0.24)
        forefoot = self.draught_m * max(0.0, (x - 0.965) / 0.035) ** 2
        stem = self.draught_m + (self.depth_m - self.draught_m) * (x - 1) / 0.04
        return max(aft, forefoot if x <= 1 else stem)

    def half_breadth_m(self, x: float, z_m: float) -> float:
        keel_m = self.keel_m(x)
        z_m = max(z_m, keel_m)
        below, above = (
            min(z_m / self.draught_m, 1.0),
            max(0.0, (z_m - self.draught_m) / (self.depth_m - self.draught_m)),
        )
        stem = 1 + 0.04 * above if above else 0.965 + 0.035 * below**0.5
        shoulder = self.entrance - 0.07 * (1 - below) ** 2 + 0.13 * above
        bow = 1 - min(1.0, max(0.0, (x - shoulder) / (stem - shoulder))) ** (1.7 + 0.5 * below + 0.4 * above)
        taper = max(0.0, (self.run - x) / (self.run + 0.03))
        stern = 1 - (1 - self.transom) * taper**2
        radius_m = self.bilge_m + (0.6 * self.depth_m - self.bilge_m) * smooth(taper * 1.3)
        rise = min(1.0, (z_m - keel_m) / min(radius_m, self.depth_m - keel_m + 1e-9))
        cut = min(0.98, self.bilge_m / self.beam_m * 2 + 0.55 * smooth(taper * 1.3)) * (
            1 - (1 - (1 - rise) ** 2) ** 0.5
        )
        return float(self.beam_m / 2 * bow * stern * (1 - cut))

    def offsets(self) -> Offsets:
        levels_m = [
            *(self.draught_m * z for z in _WATERLINES),
            *np.linspace(self.draught_m, self.depth_m, 4)[1:].tolist(),
        ]
        return Offsets(
            stations_m=[x * self.length_m for x in _STATIONS],
            waterlines_m=levels_m,
            half_breadths_m=[[self.half_breadth_m(x, z_m) for z_m in levels_m] for x in _STATIONS],
            keel_m=[self.keel_m(x) for x in _STATIONS],
        )


def smooth(share: float) -> float:
    share = min(1.0, max(0.0, share))
    return share * share * (3 - 2 * share)


def from_dimensions(
    length_m: float, beam_m: float, depth_m: float, draught_m: float, block: float
) -> Offsets:
    """The hull whose block coefficient at this draught comes nearest to the one given."""
    if block > _FULLEST:
        rake_m = max(length_m * (1 - block), 1e-3)
        return Offsets(
            stations_m=[0, rake_m, length_m - rake_m, length_m],
            waterlines_m=[0, depth_m],
            half_breadths_m=[[beam_m / 2] * 2] * 4,
            keel_m=[draught_m, 0, 0, draught_m],
        )
    low, high = 0.0, 1.0
    for _ in range(14):
        full = (low + high) / 2
        bilge_m = (1.5 - 1.42 * full) * min(draught_m, beam_m / 3)
        table = Lines(
            length_m,
            beam_m,
            depth_m,
            draught_m,
            bilge_m,
            0.6 - 0.5 * full,
            0.3 + 0.57 * full,
            0.55 + 0.43 * full,
        ).offsets()
        volume_m3 = table.mesh().immerse(np.array([0.0, 0.0, 1.0]), draught_m).volume_m3
        low, high = (full, high) if volume_m3 < block * length_m * beam_m * draught_m else (low, full)
    return table
