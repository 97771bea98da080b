"""Tables of numbers from CSV files, as spreadsheets in any country save them."""

import csv
import io
import math
import re
from dataclasses import dataclass
from pathlib import Path

from sim.errors import InputError
from sim.files.text import read_text

MOST_MB = 100
_BLANKS = {"", "-", "nan", "na", "n/a", "#n/a", "null", "none"}


@dataclass(frozen=True)
class Table:
    """The rows that are not empty, each with its line in the file."""

    name: str
    rows: list[tuple[int, list[str]]]

    def number(self, line: int, cell: str) -> float | None:
        """The cell's value, or None if it is blank. Anything else is an error."""
        value = parse_number(cell)
        if value is None and cell.lower() not in _BLANKS:
            raise InputError(f"{self.name}, line {line}: '{cell[:40]}' is not a number")
        return value


def parse_number(cell: str) -> float | None:
    try:
        value = float(cell.replace("\u2212", "-").replace(",", ".").replace("_", "?"))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def read_table(path: Path) -> Table:
    return parse_table(read_text(path, MOST_MB), str(path))


def parse_table(text: str, name: str, spaces_split: bool = True) -> Table:
    declared = re.match(r'"?sep=(.)"?\n', text)
    delimiter = declared[1] if declared else _delimiter(text)
    if delimiter == " " and not spaces_split:
        delimiter = "\t"
    elif delimiter == " ":
        text = re.sub(r"(?m)^ +", "", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows = []
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not (declared and reader.line_num == 1):
                rows.append((reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: not a CSV table: {error}") from None
    if not rows:
        raise InputError(f"{name}: the table is empty")
    return Table(name, rows)


def _delimiter(text: str) -> str:
    # A comma comes last, as it may be the decimal mark in a file split by any of the others.
    lines = [line for line in text[:50_000].split("\n") if line.strip()][:200]
    for delimiter in "\t;|,":
        if sum(delimiter in line for line in lines) > len(lines) / 2:
            return delimiter
    return " "
