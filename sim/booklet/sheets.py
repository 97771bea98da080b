"""Columns of numbers out of a booklet's sheets, as they really are."""

import io
import re
import zipfile
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from sim.constants import Array
from sim.errors import InputError, suggest
from sim.files.tables import Table, parse_number, read_table
from sim.files.text import read_bytes

MOST_XLSX_MB, MOST_UNPACKED_MB, MOST_ROWS, MOST_COLUMNS = 20, 100, 20_000, 200
_METRES = {"cm": 0.01, "см": 0.01, "mm": 0.001, "мм": 0.001}


class Books:
    """Opens each workbook once."""

    def __init__(self) -> None:
        self._opened: dict[Path, dict[str, Table]] = {}

    def table(self, path: Path, sheet: str | None) -> Table:
        if path.suffix.lower() not in (".xlsx", ".xlsm"):
            return read_table(path)
        sheets = self._opened[path] = self._opened.get(path) or _read_workbook(path)
        if sheet is None and len(sheets) == 1:
            return next(iter(sheets.values()))
        found = [table for name, table in sheets.items() if _folded(name) == _folded(sheet or "")]
        if not found:
            raise InputError(f"{path}: there is no sheet '{sheet or ''}'. {suggest(sheet or '', sheets)}")
        return found[0]


def _read_workbook(path: Path) -> dict[str, Table]:
    import openpyxl  # slow to import

    content, tables = io.BytesIO(read_bytes(path, MOST_XLSX_MB)), {}
    try:
        if sum(part.file_size for part in zipfile.ZipFile(content).infolist()) > MOST_UNPACKED_MB * 1e6:
            raise InputError(f"{path}: it unpacks to more than the limit of {MOST_UNPACKED_MB} MB")
        for sheet in openpyxl.load_workbook(content, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            rows = []
            for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                cells = ["" if value is None else str(value).strip() for value in values[:MOST_COLUMNS]]
                if any(cells):
                    rows.append((line, cells))
                if len(rows) > MOST_ROWS:
                    raise InputError(f"{path}, sheet {sheet.title}: past the limit of {MOST_ROWS} rows")
            tables[sheet.title] = Table(f"{path}, sheet {sheet.title}", rows)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(f"{path}: not a readable xlsx workbook: {error}") from None
    return tables


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


@dataclass
class Sheet:
    """`headers` has each column's cells from all the header rows. A merged cell counts for the columns under it."""

    table: Table
    headers: list[list[str]]
    body: list[tuple[int, list[str]]]

    @classmethod
    def of(cls, table: Table) -> "Sheet":
        numeric = [[parse_number(cell) is not None for cell in cells] for _, cells in table.rows]
        starts = [row.index(True) for row in numeric if sum(row) >= 2]
        if not starts:
            raise InputError(f"{table.name}: found no rows of numbers")
        leftmost = min(starts)  # a row of heel angles has nothing, or a word, in this column
        is_data = [sum(row) >= 2 and row[leftmost] for row in numeric]
        first, width = is_data.index(True), max(len(cells) for _, cells in table.rows)
        last = len(is_data) - is_data[::-1].index(True)
        above = [
            cells + [""] * (width - len(cells))
            for _, cells in table.rows[:first]
            if sum(map(bool, cells)) > 1
        ]
        for upper, lower in pairwise(above):
            for column in range(1, width):
                upper[column] = upper[column] or (upper[column - 1] if lower[column] else "")
        body = [
            row for row, flags in zip(table.rows[first:last], numeric[first:last], strict=True) if any(flags)
        ]
        return cls(table, [[row[column] for row in above if row[column]] for column in range(width)], body)

    def find(self, wanted: str | int) -> int:
        """A column by its number from 1, by its header, or by a part of its header that no other has."""
        if isinstance(wanted, int):
            if not 1 <= wanted <= len(self.headers):
                raise InputError(f"{self.table.name}: there is no column {wanted}")
            return wanted - 1
        text, joined = _folded(wanted), [_folded(" ".join(parts)) for parts in self.headers]
        exact = [
            i
            for i, parts in enumerate(self.headers)
            if text in (joined[i], *(_folded(re.split(r"[,(\[]", p)[0]) for p in parts))
        ]
        matches = exact or [index for index, header in enumerate(joined) if text in header]
        if len(matches) != 1:
            names = [" ".join(self.headers[index]) for index in matches or range(len(joined))]
            cause = (
                f"'{wanted}' fits several columns: {', '.join(names)}."
                if matches
                else f"there is no column '{wanted}'. {suggest(wanted, names)}"
            )
            raise InputError(f"{self.table.name}: {cause}")
        return matches[0]

    def values(self, column: int, is_length: bool = False) -> Array:
        """NaN where a cell is empty. A length in centimetres or millimetres comes back in metres."""
        words = re.findall(r"[^\W\d]+", " ".join(self.headers[column]).casefold())
        scale = next((_METRES[word] for word in words if is_length and word in _METRES), 1.0)
        numbers = [
            self.table.number(line, cells[column]) if column < len(cells) else None
            for line, cells in self.body
        ]
        return np.asarray(scale * np.array(numbers, float))

    def angle_deg(self, column: int) -> float | None:
        """The heel that a column of a KN table is headed by."""
        found = re.fullmatch(
            r"\D*?(\d+(?:[.,]\d+)?)\s*(°|º|deg\w*|град\w*)?\.?\)?",
            self.headers[column][-1] if self.headers[column] else "",
        )
        return parse_number(found[1]) if found else None
