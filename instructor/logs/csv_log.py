"""Heel logs in CSV, as people have them."""

import math
import re

import numpy as np

from instructor.logs.clock import clock_s, past_midnight, spread
from instructor.logs.log import Log
from sim.errors import InputError, suggest
from sim.files.tables import Table, parse_number

_TIME = {
    "t",
    "time",
    "timestamp",
    "elapsed",
    "seconds",
    "sec",
    "secs",
    "datetime",
    "utc",
    "millis",
    "час",
    "время",
    "zeit",
    "tid",
}
_HEEL = {"heel", "roll", "phi", "φ", "list", "крен", "krängung", "inclination", "rollangle", "heelangle"}
_NOT_AN_ANGLE = {
    "rate",
    "velocity",
    "vel",
    "speed",
    "acc",
    "accel",
    "acceleration",
    "period",
    "dot",
    "d",
    "moment",
    "limit",
    "max",
    "min",
}
_SECONDS = {
    "ms": 1e-3,
    "msec": 1e-3,
    "millis": 1e-3,
    "milliseconds": 1e-3,
    "мс": 1e-3,
    "us": 1e-6,
    "µs": 1e-6,
    "ns": 1e-9,
    "min": 60,
    "minutes": 60,
    "h": 3600,
}
_DEGREES, _RADIANS = (
    {"deg", "degs", "degree", "degrees", "°", "град", "grad"},
    {"rad", "rads", "radian", "radians", "рад"},
)


def _words(heading: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+|°", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).lower()))


def _is_data(cells: list[str]) -> bool:
    return sum(parse_number(cell) is not None or clock_s(cell) is not None for cell in cells) >= 2


def read_csv_log(table: Table, column: str | None, time_column: str | None, unit: str | None) -> Log:
    first = next((index for index, (_, cells) in enumerate(table.rows) if _is_data(cells)), None)
    if first is None:
        raise InputError(f"{table.name}: found no rows with a time and a heel")
    names, headings = _headings([cells for _, cells in table.rows[:first]], len(table.rows[first][1]))
    body = table.rows[first:]
    if sum(len(cells) > len(names) for _, cells in body) > len(body) / 2:
        raise InputError(
            f"{table.name}, line {body[0][0]}: the rows have more cells than the header has names. "
            "If the numbers have decimal commas, separate the columns with semicolons."
        )
    times = [
        i for i, heading in enumerate(headings) if _words(heading) & _TIME and not _words(heading) & _HEEL
    ]
    when = _choose(
        table, names, time_column, "time_s", times[:1] or [0] * (len(names) == 2), "the time", "--time-column"
    )
    heels = [
        i
        for i, heading in enumerate(headings)
        if _words(heading) & _HEEL and not _words(heading) & _NOT_AN_ANGLE
    ]
    others = [i for i in range(len(names)) if i != when]
    what = _choose(
        table, names, column, "heel_deg", heels or others * (len(others) == 1), "the heel", "--column"
    )

    seconds = next((_SECONDS[word] for word in _words(headings[when]) if word in _SECONDS), 1.0)
    rows = []
    for _, cells in body:
        if len(cells) > max(when, what) and (value := parse_number(cells[what].rstrip("° "))) is not None:
            number = parse_number(cells[when])
            if (time_s := clock_s(cells[when]) if number is None else number * seconds) is not None:
                rows.append((time_s, value))
    if not rows:
        raise InputError(f"{table.name}: the column '{names[what]}' has no numbers with a time beside them")
    times_s, values = np.array(rows).T
    times_s = times_s / 1000 if times_s[0] > 1e11 else past_midnight(times_s)  # milliseconds since 1970
    unit = unit or (
        "deg" if _words(headings[what]) & _DEGREES else "rad" if _words(headings[what]) & _RADIANS else None
    )
    doubt = ""
    if unit is None and np.abs(values).max() <= math.pi / 2:
        doubt = f"the column '{names[what]}' could be in degrees or radians. Say which with --unit deg or --unit rad."
    heel_deg = np.degrees(values) if unit == "rad" else values
    sane = (
        np.abs(heel_deg) <= 360 if not column else np.abs(heel_deg) != 9999
    )  # loggers mark a lost reading so
    heel_deg = np.where(heel_deg > 180, heel_deg - 360, heel_deg) if not column else heel_deg
    anemometer = next(
        (
            i
            for i, h in enumerate(headings)
            if "wind" in _words(h) and not _words(h) & (_DEGREES | {"dir", "direction", "angle"})
        ),
        None,
    )
    speeds = [
        parse_number(cells[anemometer])
        for _, cells in body
        if anemometer is not None and len(cells) > anemometer
    ]
    wind = np.array([(math.nan, speed, 0.0) for speed in speeds if speed is not None]).reshape(-1, 3)
    return Log(table.name, spread(times_s)[sane], heel_deg[sane], len(body) - int(sane.sum()), wind, doubt)


def _headings(above: list[list[str]], width: int) -> tuple[list[str], list[str]]:
    """Each column's name, and its name with any unit from a second header row. Titles are passed over."""
    wide = [cells for cells in above if len(cells) >= 2]
    named = [i for i, cells in enumerate(wide) if any(_words(cell) & (_TIME | _HEEL) for cell in cells)]
    if not wide:
        numbers = [str(index + 1) for index in range(width)]
        return numbers, numbers
    start = max(named, key=lambda i: (len(wide[i]), i)) if named else len(wide) - 1
    names = [cell.lstrip("#% ") for cell in wide[start]]
    units = wide[start + 1] if start + 1 < len(wide) else []
    return names, [f"{name} {units[index] if index < len(units) else ''}" for index, name in enumerate(names)]


def _choose(
    table: Table, names: list[str], asked: str | None, ours: str, likely: list[int], what: str, flag: str
) -> int:
    folded = [name.casefold() for name in names]
    if asked is not None:
        if asked.strip().casefold() not in folded:
            raise InputError(f"{table.name}: there is no column '{asked}'. {suggest(asked, names)}")
        return folded.index(asked.strip().casefold())
    if ours in folded or len(likely) == 1:
        return folded.index(ours) if ours in folded else likely[0]
    choices = ", ".join(names[index] for index in likely or range(min(len(names), 20)))
    raise InputError(
        f"{table.name}: cannot tell which column is {what}, of: {choices}. Name it with {flag} NAME."
    )
