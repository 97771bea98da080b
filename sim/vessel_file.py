"""Reads a vessel file, with the hull and booklet that it names, into data that stands alone."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic import Field

from sim.booklet.mapping import Booklet, Reader
from sim.constants import SEA_WATER_T_M3
from sim.errors import InputError, KeyedError
from sim.files.document import Document, validated
from sim.files.spec import Positive, Spec
from sim.hull.lines import from_dimensions
from sim.hull.spec import HullSpec, read_hull
from sim.vessel import VesselSpec, build


class Dimensions(Spec):
    length_m: float = Field(gt=1, le=500)
    beam_m: float = Field(gt=0.3, le=150)
    depth_m: float = Field(gt=0.2, le=60)


class Form(Spec):
    """A hull given by its design draught and block coefficient."""

    draught_m: Positive
    block: float = Field(ge=0.48, le=1)


def read_vessel(path: Path) -> VesselSpec:
    document = Document.read(path)
    data = document.data
    with document.located():
        hull = data.get("hull")
        by_form = isinstance(hull, dict) and not {"offsets", "triangles"} & set(hull)
        if "booklet" in data or by_form:
            size = validated(Dimensions, {key: data[key] for key in Dimensions.model_fields if key in data})
        if "booklet" in data:
            booklet = validated(Booklet, data.pop("booklet"), "booklet")
            with _blaming("booklet"):
                Reader(booklet, path.parent, size.length_m).fill_in(data)
            data.setdefault("hull", None)
        if isinstance(hull, str):
            with _blaming("hull"):
                data["hull"] = read_hull(path.parent / hull)
        if by_form or (hull is None and "tables" in data and "hull" in data):
            form = (
                validated(Form, hull, "hull") if by_form else _form_like(data["tables"]["hydrostatics"], size)
            )
            if form.draught_m >= size.depth_m:
                raise KeyedError(
                    ("hull", "draught_m"), f"it must be less than the depth of {size.depth_m:g} m"
                )
            data["hull"] = HullSpec(
                offsets=from_dimensions(size.length_m, size.beam_m, size.depth_m, form.draught_m, form.block)
            )
        spec = VesselSpec.model_validate(data)
        build(spec)
    return spec


@contextmanager
def _blaming(key: str) -> Iterator[None]:
    """A fault in another file is reported at the key that names it."""
    try:
        yield
    except InputError as error:
        raise KeyedError((key,), str(error)) from None


def _form_like(rows: list[dict[str, Any]], size: Dimensions) -> Form:
    row = min(rows, key=lambda each: abs(each["draught_m"] - 0.65 * size.depth_m))
    block = row["displacement_t"] / (
        SEA_WATER_T_M3 * size.length_m * size.beam_m * max(row["draught_m"], 0.01)
    )
    if not 0.25 < block < 1.05:
        raise KeyedError(
            ("booklet", "hydrostatics"),
            f"it gives a block coefficient of {block:.2f}. Check its columns and their units.",
        )
    return Form(draught_m=row["draught_m"], block=min(max(block, 0.48), 1.0))
