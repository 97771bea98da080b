"""The weather controls of free practice."""

from collections.abc import Callable
from functools import partial

from pygame import FRect

from instructor.language import tr
from scenes.look.pen import Pen
from sim.constants import clamp
from sim.weather.spec import WeatherSpec

_SEAS = ("jonswap", "filter", "regular")


def draw_weather_dials(
    pen: Pen, box: FRect, weather: WeatherSpec, changed: Callable[[WeatherSpec], None]
) -> None:
    dials = (
        ("wind_m_s", tr("Wind, m/s"), 1.0, 0, 35),
        ("wind_from_deg", tr("Wind from, °"), 15.0, 0, 360),
        ("gusts", tr("Gusts"), 0.05, 0, 0.4),
        ("wave_height_m", tr("Wave height, m"), 0.25, 0, 8),
        ("wave_period_s", tr("Wave period, s"), 0.5, 3, 16),
        ("wave_from_deg", tr("Waves from, °"), 15.0, 0, 360),
        ("current_m_s", tr("Current, m/s"), 0.1, 0, 2),
        ("current_to_deg", tr("Current to, °"), 15.0, 0, 360),
        ("tide_m_h", tr("Tide, m an hour"), 0.1, -2, 2),
    )

    def turn(key: str, value: float | str) -> None:
        changed(weather.model_copy(update={key: value}))

    pen.fill(box, pen.palette.panel, 6)
    width, pitch = box.width / 2 - 20, (box.height - 12) / 5
    cells = [
        FRect(box.left + 12 + (width + 16) * (i // 5), box.top + 8 + pitch * (i % 5), width, pitch - 5)
        for i in range(10)
    ]
    for cell, (key, label, step, low, high) in zip(cells, dials, strict=False):
        value = getattr(weather, key)
        pen.text(label, cell.midleft, 12, pen.palette.dim, most=width - 118)
        pen.text(f"{value:.3g}", (cell.right - 56, cell.centery), 13, align="centre", bold=True)
        for sign, way, left in (("−", -1, cell.right - 112), ("+", 1, cell.right - 30)):
            after = (
                (value + way * step) % 360 if high == 360 else clamp(round(value + way * step, 2), low, high)
            )
            pen.chip(sign, FRect(left, cell.top, 30, cell.height), partial(turn, key, float(after)))
    name = {"jonswap": tr("JONSWAP sea"), "filter": tr("Shaping-filter sea"), "regular": tr("Regular waves")}[
        weather.sea
    ]
    pen.chip(name, cells[-1], partial(turn, "sea", _SEAS[(_SEAS.index(weather.sea) + 1) % 3]), size=12)
