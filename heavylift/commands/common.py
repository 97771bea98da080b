"""Argument types and output that the commands share.

Commands import what they run only when they run, so that each starts quickly.
"""

import argparse
import json
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from sim.errors import InputError, suggest

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
Arguments = argparse.Namespace


def add(commands: Commands, name: str, run: Callable[[Arguments], None]) -> argparse.ArgumentParser:
    """A command whose help is its function's docstring."""
    parser = commands.add_parser(name, help=run.__doc__, description=run.__doc__)
    parser.add_argument(
        "--json", action="store_true", default=argparse.SUPPRESS, help="print one JSON object"
    )
    parser.set_defaults(run=run)
    parser._negative_number_matcher = re.compile(r"^-\.?\d")  # so that `--heel-deg -10,0,10` is a value
    return parser


def number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise argparse.ArgumentTypeError(f"'{text}' is not a number")
    return value


def positive(text: str) -> float:
    if number(text) <= 0:
        raise argparse.ArgumentTypeError(f"{text} must be greater than 0")
    return number(text)


def not_negative(text: str) -> float:
    if number(text) < 0:
        raise argparse.ArgumentTypeError(f"{text} cannot be negative")
    return number(text)


def seed(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) < 2**63):
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 0 up")
    return int(text)


def speak(name: str) -> None:
    from instructor import language

    if name not in language.languages():
        raise InputError(f"unknown language '{name}'. {suggest(name, language.languages())}")
    language.use(name)


def protect(source: Path, output: Path) -> None:
    if output.exists() and source.exists() and output.samefile(source):
        raise InputError(f"{output}: that is the input file. Name another file to write.")


def show(arguments: Arguments, figures: Mapping[str, Any], *blocks: str) -> None:
    """The figures as JSON, or else the blocks of text. With no blocks, the figures as a table."""
    if arguments.json:
        print(json.dumps(figures))
    else:
        print("\n\n".join(block for block in blocks or [pairs(figures)] if block))


def pairs(figures: Mapping[str, Any]) -> str:
    return table([(key, value) for key, value in figures.items() if not isinstance(value, list | dict)])


def table(rows: Iterable[Sequence[object]], header: Sequence[str] = ()) -> str:
    body = [list(row) for row in rows]
    if not body:
        return ""
    is_text = [all(isinstance(row[column], str) for row in body) for column in range(len(body[0]))]
    cells = [[_cell(value) for value in row] for row in ([list(header)] if header else []) + body]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(
            c.ljust(w) if text else c.rjust(w) for c, w, text in zip(row, widths, is_text, strict=True)
        ).rstrip()
        for row in cells
    )


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        digits = 3 if abs(value) < 100 else 1
        return f"{round(value, digits) + 0.0:.{digits}f}"
    return str(value)
