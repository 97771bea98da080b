"""A hull as data: an offsets table or triangles, given in place or read from a file."""

import io
import struct
from itertools import pairwise
from pathlib import Path
from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from sim.constants import Array
from sim.errors import InputError, KeyedError
from sim.files.spec import Metres, NonNegative, Spec
from sim.files.tables import parse_number, read_table
from sim.files.text import read_bytes, read_text
from sim.hull.clipping import Mesh

MOST_STL_MB = 100


class Offsets(Spec):
    """Half-breadths: a row for each station, a column for each waterline. The last one is the deck."""

    stations_m: list[Metres] = Field(min_length=2)
    waterlines_m: list[Metres] = Field(min_length=2)
    half_breadths_m: list[list[NonNegative]]
    keel_m: list[Metres] | None = None  # where the bottom rises: lower waterlines are lifted to this height

    @model_validator(mode="after")
    def _is_a_grid(self) -> Self:
        for key in ("stations_m", "waterlines_m"):
            for a, b in pairwise(getattr(self, key)):
                if a >= b:
                    raise KeyedError((key,), f"must rise, but {b:g} follows {a:g}")
        for key in ("half_breadths_m", "keel_m"):
            if getattr(self, key) is not None and len(getattr(self, key)) != len(self.stations_m):
                raise KeyedError((key,), f"needs one entry for each of the {len(self.stations_m)} stations")
        for index, row in enumerate(self.half_breadths_m):
            if len(row) != len(self.waterlines_m):
                raise KeyedError(("half_breadths_m", index), f"needs {len(self.waterlines_m)} figures")
        if not any(map(any, self.half_breadths_m)):
            raise KeyedError(("half_breadths_m",), "every half-breadth is zero")
        return self

    def mesh(self) -> Mesh:
        y_m = np.array(self.half_breadths_m)
        keel_m = np.array(self.keel_m or [self.waterlines_m[0]] * len(y_m))
        z_m = np.maximum(np.array(self.waterlines_m), keel_m[:, None])
        port = np.stack([np.broadcast_to(np.array(self.stations_m)[:, None], y_m.shape), y_m, z_m], axis=2)
        index = np.arange(y_m.size).reshape(y_m.shape)
        a, b, c, d = (
            part.ravel() for part in (index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1])
        )
        side = np.concatenate([np.column_stack([a, b, c]), np.column_stack([a, c, d])])
        # Strips across the ship close the bottom, the bow, the deck and the transom.
        rim = np.concatenate([index[:-1, 0], index[-1, :-1], index[:0:-1, -1], index[0, :0:-1]])
        p, q, n = rim, np.roll(rim, -1), y_m.size
        faces = np.concatenate(
            [side, side[:, ::-1] + n, np.column_stack([p, q, q + n]), np.column_stack([p, q + n, p + n])]
        )
        vertices_m = np.concatenate([port, port * [1, -1, 1]]).reshape(-1, 3)
        a_m, b_m, c_m = vertices_m[faces.T]
        has_area = np.linalg.norm(np.cross(b_m - a_m, c_m - a_m), axis=1) > 1e-12
        return Mesh(vertices_m, faces[has_area & (vertices_m[faces, 1] != 0).any(axis=1)])


class Triangles(Spec):
    """A closed mesh with outward normals, as an STL file is stored in a recording."""

    vertices_m: list[tuple[Metres, Metres, Metres]] = Field(min_length=4)
    faces: list[tuple[int, int, int]] = Field(min_length=4)

    @model_validator(mode="after")
    def _faces_name_vertices(self) -> Self:
        if min(map(min, self.faces)) < 0 or max(map(max, self.faces)) >= len(self.vertices_m):
            raise KeyedError(("faces",), "a face names a vertex that is not listed")
        return self

    def mesh(self) -> Mesh:
        return Mesh(np.array(self.vertices_m), np.array(self.faces))


class HullSpec(Spec):
    offsets: Offsets | None = None
    triangles: Triangles | None = None

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        if (self.offsets is None) == (self.triangles is None):
            raise ValueError("give the name of an STL or CSV file, or `offsets`")
        return self

    def mesh(self) -> Mesh:
        shape = self.offsets or self.triangles
        assert shape is not None
        return shape.mesh()


def read_hull(path: Path) -> HullSpec:
    """A hull from an offsets table (.csv) or an STL file."""
    if path.suffix.lower() in (".csv", ".txt", ".tsv"):
        return HullSpec(offsets=_read_offsets(path))
    from sim.hull.repair import closed_mesh  # scipy is slow to import, and offsets do not need it

    triangles_m = _read_stl(path)
    try:
        mesh = closed_mesh(triangles_m)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    length_m = mesh.high_m[0] - mesh.low_m[0]
    if np.abs(mesh.vertices_m).max() > 1000:
        raise InputError(
            f"{path}: the hull is {length_m:.0f} long. Give it in metres, from the aft perpendicular."
        )
    return HullSpec(triangles=Triangles(vertices_m=mesh.vertices_m.tolist(), faces=mesh.faces.tolist()))


def _read_stl(path: Path) -> Array:
    from trimesh.exchange import stl

    raw = read_bytes(path, MOST_STL_MB)
    is_binary = len(raw) >= 84 and len(raw) == 84 + 50 * struct.unpack_from("<I", raw, 80)[0]
    try:
        if is_binary:
            loaded: dict[str, Any] = stl.load_stl_binary(io.BytesIO(raw))
        else:
            loaded = stl.load_stl_ascii(io.BytesIO(read_text(path, MOST_STL_MB).encode("ascii", "replace")))
        solids = loaded["geometry"].values() if "geometry" in loaded else [loaded]
        return np.concatenate([np.asarray(s["vertices"], dtype=float)[s["faces"]] for s in solids])
    except (ValueError, KeyError, InputError):
        raise InputError(f"{path}: not an STL file, or cut short: no whole triangles found") from None


def _read_offsets(path: Path) -> Offsets:
    """The header row is `x_m`, `keel_m` if wanted, then the height of each waterline."""
    table = read_table(path)
    rows = list(table.rows)
    while rows and sum(parse_number(cell) is not None for cell in rows[0][1][1:]) < 2:
        rows.pop(0)
    if len(rows) < 3:
        raise InputError(f"{path}: expected a header of waterline heights, then a row for each station")
    (header_line, header), *body = rows
    first = 2 if header[1].lower().startswith("keel") else 1
    grid = []
    for line, cells in body:
        if len(cells) > len(header) or parse_number(cells[0]) is None:
            raise InputError(
                f"{path}, line {line}: expected a station's x and {len(header) - 1} more figures"
            )
        grid.append([table.number(line, cell) or 0.0 for cell in cells + [""] * (len(header) - len(cells))])
        if min(grid[-1][first:]) < 0:
            raise InputError(f"{path}, line {line}: a half-breadth cannot be negative")
        if len(grid) > 1 and grid[-1][0] <= grid[-2][0]:
            raise InputError(f"{path}, line {line}: stations must run from aft to forward")
    waterlines_m = [table.number(header_line, cell) or 0.0 for cell in header[first:]]
    if any(a >= b for a, b in pairwise(waterlines_m)):
        raise InputError(f"{path}, line {header_line}: waterline heights must rise from left to right")
    return Offsets(
        stations_m=[row[0] for row in grid],
        waterlines_m=waterlines_m,
        half_breadths_m=[row[first:] for row in grid],
        keel_m=[row[1] for row in grid] if first == 2 else None,
    )
