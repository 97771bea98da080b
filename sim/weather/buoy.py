"""Weather from an NDBC standard meteorological file."""

from datetime import datetime, timedelta
from pathlib import Path

from sim.errors import InputError
from sim.files.tables import parse_number, read_table

_MOST_AGE = timedelta(hours=3)
# Each quantity's column, its older name, and the figure from which it means "missing".
_COLUMNS = {
    "wind_from_deg": ("WDIR", "WD", 999),
    "wind_m_s": ("WSPD", "SPD", 99),
    "gust_m_s": ("GST", "GSP", 99),
    "wave_height_m": ("WVHT", "WVHT", 99),
    "wave_period_s": ("DPD", "DPD", 99),
    "wave_from_deg": ("MWD", "MWD", 999),
}
_PEAK_SIGMAS = 2.5  # how far the greatest gust of a few minutes stands above the mean


def read_buoy(path: Path, time: datetime | None) -> dict[str, float]:
    """The nearest good value of each quantity, as keys of `weather`. With no time, the first with waves."""
    rows = [(line, cells if len(cells) > 1 else cells[0].split()) for line, cells in read_table(path).rows]
    start = next((index for index, (_, cells) in enumerate(rows) if "WSPD" in cells or "SPD" in cells), None)
    if start is None:
        raise InputError(f"{path}: not an NDBC standard meteorological file: no header names WSPD")
    names = [name.lstrip("#") for name in rows[start][1] if name != "#"]
    seen: dict[str, list[tuple[datetime, float]]] = {key: [] for key in _COLUMNS}
    for line, cells in rows[start + 1 :]:
        if cells[0].startswith("#") or len(cells) < len(names):
            continue
        try:
            year, *rest = (int(cell) for cell in cells[: 5 if "mm" in names else 4])
            moment = datetime(
                year + 1900 * (year < 100), rest[0], rest[1], rest[2], rest[3] if len(rest) > 3 else 0
            )
        except ValueError:
            raise InputError(f"{path}, line {line}: it does not start with a date and time") from None
        record = dict(zip(names, cells, strict=False))
        for key, (name, older, missing) in _COLUMNS.items():
            value = parse_number(record.get(name) or record.get(older, ""))
            if value is not None and value < missing:
                seen[key].append((moment, value))
    if not seen["wind_m_s"]:
        raise InputError(f"{path}: it has no wind readings")
    wanted = time or (seen["wave_height_m"] or seen["wind_m_s"])[0][0]
    nearest = {
        key: min(pairs, key=lambda pair: abs(pair[0] - wanted)) for key, pairs in seen.items() if pairs
    }
    weather = {key: value for key, (moment, value) in nearest.items() if abs(moment - wanted) <= _MOST_AGE}
    if "wind_m_s" not in weather:
        first, last = min(seen["wind_m_s"])[0], max(seen["wind_m_s"])[0]
        raise InputError(f"{path}: no wind within three hours of {wanted}; it runs from {first} to {last}")
    gust_m_s = weather.pop("gust_m_s", None)
    if gust_m_s and weather["wind_m_s"] > 1:
        weather["gusts"] = min(0.5, max(0.0, (gust_m_s / weather["wind_m_s"] - 1) / _PEAK_SIGMAS))
    return weather
