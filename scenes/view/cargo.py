"""Pieces of cargo, in their own axes."""

from itertools import pairwise

import numpy as np

from scenes.view.shapes import Shape, box, circle, join, loft, prism
from sim.cargo.spec import CargoSpec

_TIMBER = (124, 104, 80)


def cargo_shape(piece: CargoSpec) -> Shape:
    length_m, width_m, height_m = piece.size_m
    x, y, h = length_m / 2, width_m / 2, height_m
    if piece.shape == "vessel":  # a pressure vessel on saddles
        radius_m = min(y, 0.46 * h)
        parts = [
            box((at - 0.5, at + 0.5), (-y, y), (0, h - 1.3 * radius_m), _TIMBER) for at in (-0.7 * x, 0.7 * x)
        ]
        stations = [
            (-x, 0.45),
            (radius_m / 2 - x, 1),
            (-x / 3, 1),
            (x / 3, 1),
            (x - radius_m / 2, 1),
            (x, 0.45),
        ]
        rings = [
            np.array([(at, a, b) for a, b in circle(0, h - radius_m, share * radius_m, 14)])
            for at, share in stations
        ]
        shell = [loft(a, b, (214, 220, 224)) for a, b in pairwise(rings)]
        skin = join(part.only(np.arange(len(part.colours)) < 14) for part in shell)
        ends = [
            shell[0].only((np.arange(26) >= 14) & (np.arange(26) < 20)),
            shell[-1].only(np.arange(26) >= 20),
        ]
        return join([*parts, skin, *ends]).anchored((0, 0, h / 2))
    skid = box((-x, x), (-y, y), (0, 0.07 * h), _TIMBER).anchored((0, 0, -h))
    if piece.shape == "transformer":
        parts = [box((-0.92 * x, 0.92 * x), (-0.72 * y, 0.72 * y), (0.07 * h, 0.8 * h), (120, 168, 176))]
        for at in np.linspace(-0.7 * x, 0.7 * x, 5):
            for side in ((-y, -0.72 * y), (0.72 * y, y)):
                parts.append(
                    box((at - 0.1 * x, at + 0.1 * x), side, (0.15 * h, 0.7 * h), (100, 146, 156)).anchored(
                        (at / 20, 2 * side[0], 0.43 * h)
                    )
                )
        for at in (-0.55 * x, 0.0, 0.55 * x):
            parts.append(
                prism(circle(at, 0, 0.16 * y, 6), (0.8 * h, h), (226, 222, 210)).anchored(
                    (at / 20, 0, 1.5 * h)
                )
            )
        return join([skid, *parts])
    return join(
        [
            skid,
            box(
                (-0.97 * x, 0.97 * x), (-0.95 * y, 0.95 * y), (0.07 * h, h), (186, 160, 122), (202, 180, 144)
            ),
        ]
    )
