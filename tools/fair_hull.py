"""Draws the offsets tables of the shipped ship-shaped hulls. Run it from the project's root.

Each waterline is a parallel middle body with a smooth run and entrance, whose length, end point and
fullness vary smoothly with height. A round bilge is taken off the bottom corner.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np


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
        cut = (self.bilge_m / self.beam_m * 2 + 0.55 * smooth(taper * 1.3)) * (
            1 - (1 - (1 - rise) ** 2) ** 0.5
        )
        return float(self.beam_m / 2 * bow * stern * (1 - cut))


def smooth(share: float) -> float:
    share = min(1.0, max(0.0, share))
    return share * share * (3 - 2 * share)


def write(name: str, lines: Lines) -> None:
    stations = [
        -0.03,
        0,
        0.025,
        0.05,
        0.08,
        0.11,
        0.14,
        0.17,
        0.21,
        0.25,
        0.3,
        0.35,
        0.42,
        0.5,
        0.56,
        0.62,
        0.67,
    ]
    stations += [0.72, 0.76, 0.8, 0.83, 0.86, 0.89, 0.915, 0.94, 0.965, 0.983, 1, 1.013, 1.026, 1.039]
    waterlines_m = lines.draught_m * np.array([0, 0.025, 0.08, 0.17, 0.3, 0.45, 0.6, 0.73, 0.87, 1])
    waterlines_m = np.concatenate([waterlines_m, np.linspace(lines.draught_m, lines.depth_m, 4)[1:]])
    rows = ["x_m,keel_m," + ",".join(f"{z_m:.3f}" for z_m in waterlines_m)]
    for x in stations:
        figures = [
            x * lines.length_m,
            lines.keel_m(x),
            *(lines.half_breadth_m(x, z_m) for z_m in waterlines_m),
        ]
        rows.append(",".join(f"{figure:.3f}" for figure in figures))
    Path(f"assets/vessels/{name}-offsets.csv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    write("heavy-lift", Lines(138, 22.8, 13.0, 8.1, bilge_m=2.2, run=0.33, entrance=0.62, transom=0.8))
    write("offshore", Lines(76.2, 18.8, 8.5, 6.0, bilge_m=1.8, run=0.33, entrance=0.55, transom=0.92))
    write("small-craft", Lines(27, 6.21, 2.0, 1.0, bilge_m=0.45, run=0.3, entrance=0.55, transom=0.85))
