"""The `booklet` key of a vessel file: which sheet and column holds what. It becomes plain vessel data."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal

import numpy as np
from pydantic import Field, StrictInt

from sim.booklet.sheets import Books, Sheet
from sim.constants import SEA_WATER_T_M3, Array
from sim.errors import InputError, KeyedError, require_known
from sim.files.spec import Metres, Spec

Columns = dict[str, StrictInt | str]
_HYDROSTATICS = (
    ("draught_m", "displacement_t", "km_m"),
    ("kb_m", "lcb_m", "lcf_m", "long_km_m", "mtc_tm_cm"),
)
_SOUNDINGS = (("volume_m3", "x_m", "y_m", "z_m"), ("level_m", "inertia_m4", "free_surface_tm"))


class Source(Spec):
    file: str | None = None
    sheet: str | None = None
    columns: Columns = Field(default_factory=dict)


class Booklet(Spec):
    file: str | None = None  # for every table that names none
    y_positive: Literal["port", "starboard"] = "port"
    x_from: Literal["aft", "midships"] = "aft"
    trim_m: Metres = 0.0  # which rows to take from a table that has several trims
    hydrostatics: Source | None = None
    kn: Source | None = None
    tank_columns: Columns = Field(default_factory=dict)
    tanks: dict[str, Source] = Field(default_factory=dict)
    load_charts: dict[str, Source] = Field(default_factory=dict)


class Reader:
    def __init__(self, booklet: Booklet, folder: Path, length_m: float) -> None:
        self._booklet, self._folder, self._books = booklet, folder, Books()
        self._aft_m = length_m / 2 * (booklet.x_from == "midships")
        self._length_m = length_m

    def fill_in(self, data: dict[str, Any]) -> None:
        booklet = self._booklet
        if (booklet.hydrostatics is None) != (booklet.kn is None):
            raise KeyedError(("booklet",), "give `hydrostatics` and `kn` together")
        if booklet.hydrostatics and booklet.kn:
            data["tables"] = {
                "hydrostatics": self._hydrostatics(booklet.hydrostatics),
                **self._kn(booklet.kn),
            }
        own = {str(tank.get("id")): tank for tank in data.get("tanks") or [] if isinstance(tank, dict)}
        for name, source in booklet.tanks.items():
            own[name] = self._tank(name, source) | own.get(name, {})
        data["tanks"] = list(own.values())
        cranes = {
            str(crane.get("id")): crane for crane in data.get("cranes") or [] if isinstance(crane, dict)
        }
        for name, source in booklet.load_charts.items():
            require_known(name, cranes, "crane", "booklet", "load_charts", name)
            cranes[name]["load_chart"] = _rows(
                self._columns(source, source.columns, ("outreach_m", "load_t"), (), "load_charts", name)
            )

    def _sheet(self, source: Source, *path: str) -> Sheet:
        if not (name := source.file or self._booklet.file):
            raise KeyedError(("booklet", *path), "name the `file` that holds this table")
        return Sheet.of(self._books.table(self._folder / name, source.sheet))

    def _columns(
        self,
        source: Source,
        columns: Columns,
        needed: Iterable[str],
        optional: Iterable[str],
        *path: str,
        more: dict[str, Array] | None = None,
    ) -> dict[str, Array]:
        """The rows of the wanted trim, sorted by the first needed column. Empty cells are interpolated."""
        sheet, needed = self._sheet(source, *path), list(needed)
        for key in columns:
            require_known(key, [*needed, *optional, "trim_m"], "quantity", "booklet", *path, "columns", key)
        if missing := [key for key in needed if key not in columns]:
            raise KeyedError(("booklet", *path), f"say which column holds {', '.join(missing)}")
        found = {
            key: sheet.values(sheet.find(header), key.endswith("_m")) for key, header in columns.items()
        } | (more or {})
        keys, kept = found[needed[0]], ~np.isnan(found[needed[0]])
        if (trims_m := found.pop("trim_m", None)) is not None:
            # A trim is often written once, on the first of its rows.
            trims_m = trims_m[np.maximum.accumulate(np.where(np.isnan(trims_m), 0, np.arange(len(trims_m))))]
            kept &= np.isclose(trims_m, self._booklet.trim_m, atol=1e-3)
        order = np.flatnonzero(kept)[np.unique(keys[kept], return_index=True)[1]]
        if len(order) < 2:
            raise InputError(
                f"{sheet.table.name}: it needs two rows or more, at a trim of {self._booklet.trim_m:g} m"
            )
        if len(order) < 0.7 * kept.sum() and trims_m is None and "heel_deg" not in found:
            raise InputError(
                f"{sheet.table.name}: its rows repeat. If it has several trims, map the column `trim_m`."
            )
        for key, values in found.items():
            good = order[~np.isnan(values[order])]
            if not len(good):
                raise InputError(f"{sheet.table.name}: the column for {key} has no numbers")
            found[key] = np.interp(keys[order], keys[good], values[good])
        return found

    def _hydrostatics(self, source: Source) -> list[dict[str, float]]:
        found = self._columns(source, source.columns, *_HYDROSTATICS, "hydrostatics")
        found = {key: values[found["displacement_t"] > 0] for key, values in found.items()}
        mass_t, draught_m = found["displacement_t"], found["draught_m"]
        kb_m = found.setdefault("kb_m", 0.53 * draught_m)
        for key in ("lcb_m", "lcf_m"):
            found[key] = (
                found[key] + self._aft_m
                if key in found
                else found.get("lcb_m", 0 * mass_t + self._length_m / 2)
            )
        if (mtc := found.pop("mtc_tm_cm", None)) is not None:
            found.setdefault("long_km_m", kb_m + 100 * mtc * self._length_m / mass_t)
        found.setdefault("long_km_m", kb_m + 0.075 * self._length_m**2 / draught_m)
        return _rows(found)

    def _kn(self, source: Source) -> dict[str, Any]:
        sheet = self._sheet(source, "kn")
        taken = {sheet.find(header) for header in source.columns.values()}
        angles = {
            angle: c for c in range(len(sheet.headers)) if c not in taken and (angle := sheet.angle_deg(c))
        }
        if len(angles) < 2:
            raise InputError(f"{sheet.table.name}: expected a column for each heel, headed by its angle")
        levers = {f"{angle}": sheet.values(column, True) for angle, column in sorted(angles.items())}
        found = self._columns(source, source.columns, ["displacement_t"], (), "kn", more=levers)
        masses_t = found.pop("displacement_t").tolist()
        return {
            "heels_deg": sorted(angles),
            "displacements_t": masses_t,
            "kn_m": np.column_stack(list(found.values())).tolist(),
        }

    def _tank(self, name: str, source: Source) -> dict[str, Any]:
        columns = self._booklet.tank_columns | source.columns
        found = self._columns(source, columns, *_SOUNDINGS, "tanks", name)
        if not {"inertia_m4", "free_surface_tm"} & set(found):
            raise KeyedError(
                ("booklet", "tanks", name), "say which column holds inertia_m4 or free_surface_tm"
            )
        found = {key: values[found["volume_m3"] > 0] for key, values in found.items()}
        if len(found["volume_m3"]) < 1:
            raise KeyedError(("booklet", "tanks", name), "its table has no volumes")
        found["x_m"] = found["x_m"] + self._aft_m
        found["y_m"] = found["y_m"] * (-1 if self._booklet.y_positive == "starboard" else 1)
        if "free_surface_tm" in found:
            found.setdefault("inertia_m4", found["free_surface_tm"] / SEA_WATER_T_M3)
        # A sounding starts at the tank's own bottom, so the level above the keel is worked out from the centroids.
        volume_m3, z_m = found["volume_m3"], found["z_m"]
        floor_m = float(
            z_m[0] - found["level_m"][0] / 2
            if "level_m" in found
            else z_m[0] - (z_m[-1] - z_m[0]) * volume_m3[0] / max(np.ptp(volume_m3), 1e-9)
        )
        found["level_m"] = floor_m + found["level_m"] if "level_m" in found else 2 * z_m - floor_m
        found.pop("free_surface_tm", None)
        area_m2 = float(volume_m3[-1] / max(found["level_m"][-1] - floor_m, 0.1))
        breadth_m = max(float(np.sqrt(12 * found["inertia_m4"].max() / area_m2)), 0.2)
        x_m, y_m, half_m = float(found["x_m"][-1]), float(found["y_m"][-1]), area_m2 / breadth_m / 2
        box = {"x_m": [x_m - half_m, x_m + half_m], "y_m": [y_m - breadth_m / 2, y_m + breadth_m / 2]}
        return {
            "id": name,
            **box,
            "z_m": [floor_m, max(float(found["level_m"][-1]), floor_m + 0.1)],
            "soundings": _rows(found),
        }


def _rows(columns: dict[str, Array]) -> list[dict[str, float]]:
    return [dict(zip(columns, row, strict=True)) for row in np.column_stack(list(columns.values())).tolist()]
