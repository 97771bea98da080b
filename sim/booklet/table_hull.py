"""Hydrostatics from a booklet's tables. The mesh only gives her looks, and how she rises as she heels."""

import math
from itertools import pairwise
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from sim.constants import SEA_WATER_T_M3, Array, Vec
from sim.errors import KeyedError
from sim.files.spec import Metres, NonNegative, Positive, Spec
from sim.hull.clipping import Mesh
from sim.hull.hull import Hull, Upright, look_up
from sim.hull.hydrostatics import HEELS_DEG

_SINES = np.sin(np.radians(HEELS_DEG))
_NEAR_UPRIGHT = np.cos(np.radians(HEELS_DEG)) ** 12


class HydrostaticRow(Spec):
    draught_m: NonNegative
    displacement_t: Positive
    km_m: Positive
    kb_m: NonNegative
    long_km_m: Positive
    lcb_m: Metres
    lcf_m: Metres


class Tables(Spec):
    """`kn_m` has a row for each displacement and a column for each heel."""

    hydrostatics: list[HydrostaticRow] = Field(min_length=2)
    heels_deg: list[Positive] = Field(min_length=2)
    displacements_t: list[Positive] = Field(min_length=2)
    kn_m: list[list[Metres]]

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        runs = {"heels_deg": self.heels_deg, "displacements_t": self.displacements_t}
        runs |= {
            f"hydrostatics.{key}": [getattr(row, key) for row in self.hydrostatics]
            for key in ("draught_m", "displacement_t")
        }
        for key, values in runs.items():
            if any(a >= b for a, b in pairwise(values)):
                raise KeyedError((key,), "it must rise from row to row")
        if [len(row) for row in self.kn_m] != [len(self.heels_deg)] * len(self.displacements_t):
            raise KeyedError(("kn_m",), "it needs a row for each displacement, with a figure for each heel")
        return self


class TableHull(Hull):
    def __init__(self, mesh: Mesh, midship_m: float, tables: Tables) -> None:
        from scipy.interpolate import PchipInterpolator  # slow to import

        super().__init__(mesh, midship_m)
        rows = tables.hydrostatics
        self._masses_t, self._draughts_m = (
            [row.displacement_t for row in rows],
            [row.draught_m for row in rows],
        )
        areas_m2 = (np.gradient(self._masses_t, self._draughts_m) / SEA_WATER_T_M3).tolist()
        self._rows = [
            Upright(waterplane_m2=area, **row.model_dump()) for row, area in zip(rows, areas_m2, strict=True)
        ]
        self._kn_masses_t, self._curves = tables.displacements_t, []
        for mass_t, levers_m in zip(tables.displacements_t, tables.kn_m, strict=True):
            # KN / sin φ starts level, from KM. Past the table's end she is taken to float on half her depth.
            points = {0.0: self.upright(mass_t).km_m, 90.0: float(mesh.high_m[2]) / 2}
            points |= {
                deg: kn_m / math.sin(math.radians(deg))
                for deg, kn_m in zip(tables.heels_deg, levers_m, strict=True)
                if deg <= 90
            }
            both_sides = sorted({**points, **{-deg: value for deg, value in points.items() if deg}}.items())
            self._curves.append(PchipInterpolator(*np.array(both_sides).T)(HEELS_DEG))
        self._kn: tuple[int, list[float]] = (-1, [])

    def upright(self, displacement_t: float, trim_rad: float = 0.0) -> Upright:
        row = Upright(*look_up(self._masses_t, self._rows, displacement_t))
        beyond_m = (displacement_t - row.displacement_t) / (SEA_WATER_T_M3 * row.waterplane_m2)
        return (
            row._replace(displacement_t=displacement_t, draught_m=row.draught_m + beyond_m)
            if abs(beyond_m) > 1e-9
            else row
        )

    def kn_m(self, mass_t: float, lcg_m: float) -> Array:
        position = float(np.interp(mass_t, self._kn_masses_t, range(len(self._curves))))
        below = min(int(position), len(self._curves) - 2)
        ratios_m = self._curves[below] + (position - below) * (self._curves[below + 1] - self._curves[below])
        # The hydrostatic table has closer rows than the cross curves, so its KM rules near upright.
        return np.asarray(
            (ratios_m + (self.upright(mass_t).km_m - ratios_m[len(ratios_m) // 2]) * _NEAR_UPRIGHT) * _SINES
        )

    def buoyancy(
        self, heel_rad: float, trim_rad: float, up: Vec, level_m: float, rough: bool = False
    ) -> tuple[float, ...]:
        volume_m3, _, y_m4, z_m4 = super().buoyancy(heel_rad, trim_rad, up, level_m, rough)
        drawn, slope = super().upright(volume_m3 * SEA_WATER_T_M3, trim_rad), math.tan(trim_rad)
        row = Upright(*look_up(self._draughts_m, self._rows, drawn.draught_m))
        deeper_m = drawn.draught_m + (row.lcf_m - self.midship_m) * slope - row.draught_m
        mass_t = max(row.displacement_t + deeper_m * SEA_WATER_T_M3 * row.waterplane_m2, 1e-6)
        key = round(2000 * math.log(mass_t))
        if key != self._kn[0]:
            self._kn = (key, self.kn_m(math.exp(key / 2000), 0.0).tolist())
        position = 4 * (min(max(math.degrees(heel_rad), -90.0), 89.99) + 90)
        low_m, high_m = self._kn[1][int(position) : int(position) + 2]
        kn_m, sin_h, cos_h = low_m + position % 1 * (high_m - low_m), math.sin(heel_rad), math.cos(heel_rad)
        rise_m = (y_m4 * sin_h + z_m4 * cos_h) / max(volume_m3, 1e-6) + (row.kb_m - drawn.kb_m) * cos_h
        volume_m3, x_m = mass_t / SEA_WATER_T_M3, row.lcb_m + (row.long_km_m - row.kb_m) * slope
        return (
            volume_m3,
            volume_m3 * x_m,
            volume_m3 * (rise_m * sin_h - kn_m * cos_h),
            volume_m3 * (rise_m * cos_h + kn_m * sin_h),
        )
