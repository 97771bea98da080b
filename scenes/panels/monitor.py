"""The roll monitor's displays. The trace and its forecast come from the inclinometer's own readings."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from pygame import FRect

from instructor.language import tr
from scenes.look.palette import Colour, Palette, mix
from scenes.look.pen import Pen
from scenes.look.plot import Plot
from scenes.look.words import sided
from scenes.panels.base import Frame, card, readings, state_colour
from scenes.panels.gauges import clinometer
from scenes.panels.stability import SHOWN, live_curve
from sim.constants import TICK_S, Array
from sim.hull.hydrostatics import HEELS_DEG
from sim.monitor.forecast import taylor
from sim.monitor.monitor import HORIZON_S, ShortForecast, can_forecast

_TAYLOR_S = 0.5
_REFIT_TICKS = 50


def zone_name(zone: float) -> str:
    return (tr("Safe"), tr("Conditionally safe"), tr("Dangerous"), tr("Critical"))[round(zone)]


def zone_colours(palette: Palette) -> list[Colour]:
    shares = ((palette.good, 0.1), (palette.warning, 0.2), (palette.alarm, 0.25), (palette.alarm, 0.5))
    return [mix(palette.panel, colour, share) for colour, share in shares]


@lru_cache(maxsize=2)
def _fitted(record: bytes) -> ShortForecast:
    return ShortForecast(np.frombuffer(record))


def draw_trace(
    pen: Pen, box: FRect, heel_deg: Array, ticks: int, zones_deg: Sequence[float], forecast: bool = True
) -> None:
    """`ticks` counts all readings so far, so that the predictor is refitted only now and then."""
    inner, palette = card(pen, box, tr("Roll, ° (starboard up)"), 0.4), pen.palette
    record = heel_deg[: len(heel_deg) - ticks % _REFIT_TICKS][-1400:]
    fitted = _fitted(record.tobytes()) if forecast and can_forecast(record) else None
    past_s = max(25.0, min(5 * fitted.period_s, 80.0)) if fitted else 80.0
    shown = heel_deg[-round(past_s / TICK_S) :]
    top_deg = next(
        (
            edge
            for edge in (0.5, 1, 2, 3, 5, *(1.25 * z for z in zones_deg))
            if edge > 1.15 * np.abs(shown).max(initial=0)
        ),
        90,
    )
    plot = Plot(pen, inner, (-past_s, HORIZON_S * forecast), (-top_deg, top_deg), tr(" s"))
    for low_deg, high_deg, colour in zip(
        zones_deg, [*zones_deg[1:], 90], zone_colours(palette)[1:], strict=True
    ):
        for side in (-1, 1) if low_deg < top_deg else ():
            plot.band(plot.x_span, [side * low_deg] * 2, [side * high_deg] * 2, colour)
    if fitted:
        times_s, ahead_deg = (
            np.append(0.0, fitted.times_s),
            np.append(heel_deg[-1], fitted.heels_deg(heel_deg)),
        )
        band_deg, near_s = np.append(0.0, fitted.band_deg), np.linspace(0, _TAYLOR_S, 4)
        plot.band(
            times_s, ahead_deg - band_deg, ahead_deg + band_deg, mix(palette.panel, palette.ghost, 0.35)
        )
        plot.line(times_s, ahead_deg, palette.ghost, 1)
        plot.line(
            near_s,
            np.polyval(taylor(heel_deg, fitted.period_s / TICK_S)[::-1], near_s / TICK_S),
            palette.text,
        )
        plot.legend([(tr("Taylor"), palette.text), (tr("forecast, 90% band"), palette.ghost)])
    plot.line(TICK_S * np.arange(1 - len(shown), 1), shown, palette.accent, 1)


def roll_trace(pen: Pen, box: FRect, frame: Frame) -> None:
    heel_deg = frame.snapshot.trail.get("monitor.heel_deg", np.zeros(1))
    ticks = round(frame.snapshot.trail["time_s"][-1] / TICK_S) if frame.snapshot.trail else 0
    draw_trace(pen, box, heel_deg, ticks, frame.vessel.spec.zones_deg, not frame.s.get("survey.active"))


def roll_gauges(pen: Pen, box: FRect, frame: Frame) -> None:
    s, (safe_deg, fair_deg, danger_deg), palette = frame.s, frame.vessel.spec.zones_deg, pen.palette
    inner = card(pen, box, tr("Roll"), 0.3)
    dial = FRect(inner.left, inner.top - 10, inner.width, 64)
    clinometer(pen, dial, s["monitor.heel_deg"], safe_deg, fair_deg, 1.15 * danger_deg)
    colour = state_colour(pen, s["monitor.coming_zone"] == 1, s["monitor.coming_zone"] > 1)
    cue = (
        tr("Quiet period")
        if s["monitor.quiet"] and not s["monitor.coming_zone"]
        else zone_name(s["monitor.coming_zone"])
    )
    pen.text(
        cue,
        (inner.centerx, dial.bottom + 10),
        13,
        palette.good if colour == palette.text else colour,
        "centre",
        True,
        inner.width,
    )
    rows = [
        (
            tr("Heading"),
            f"{s['heading_deg'] % 359.5:03.0f}°",
            sided(s.get("turn_deg_min", 0.0), tr("°/min"), 0),
            None,
        )
    ]
    if "speed_m_s" in s:
        rows.append((tr("Speed"), tr("{value:.1f} kn", value=s["speed_m_s"] * 1.944), "", None))
    rows.append((tr("Waves"), tr("{value:.1f} s", value=s["wave_encounter_s"]), tr("as met"), None))
    readings(pen, FRect(inner.left, dial.bottom + 22, inner.width, inner.bottom - dial.bottom - 22), rows)


def monitor_rows(
    pen: Pen, s: Mapping[str, float], zones_deg: Sequence[float]
) -> list[tuple[str, str, str, Colour | None]]:
    """GM and the sea need the ship's own figures. Without those there is only the period and the damping."""
    known, calculated, pitch_s = s["monitor.period_s"] > 0, "gm_m" in s, s["monitor.pitch_period_s"]
    period = tr("{value:.1f} s", value=s["monitor.period_s"]) if known else "—"
    rows: list[tuple[str, str, str, Colour | None]] = [
        (tr("Period"), period, tr("calc. {value:.1f}", value=s["roll_period_s"]) if calculated else "", None),
        (
            tr("Damping"),
            f"{s['monitor.damping_ratio']:.2f}" if known else "—",
            tr("pitch {value:.1f} s", value=pitch_s) if pitch_s else "",
            None,
        ),
    ]
    if not calculated:
        return rows
    chances = " / ".join(f"{100 * s[f'monitor.chance{zone}']:.0f}" for zone in (1, 2, 3))
    colour = state_colour(pen, s["monitor.chance1"] > 0.5, s["monitor.chance2"] > 0.2)
    return [
        *rows,
        (
            tr("GM"),
            tr("{value:.2f} m", value=s["monitor.gm_m"]) if known else "—",
            tr("calc. {value:.2f}", value=s["gm_m"]),
            None,
        ),
        (
            tr("Wave slope"),
            f"{s['monitor.slope_deg']:.1f}°",
            f"β {s['monitor.sea_beta_rad_s']:.2f}  a {s['monitor.sea_a_per_s']:.2f}",
            None,
        ),
        (
            tr("Amplitude"),
            f"{s['monitor.amplitude_deg']:.1f}°",
            tr("variance {value:.1f}", value=s["monitor.amplitude_variance_deg2"]),
            None,
        ),
        (
            tr("Chance, %"),
            chances,
            tr("of {zones}°", zones="/".join(f"{deg:g}" for deg in zones_deg)),
            colour,
        ),
    ]


def monitor_figures(pen: Pen, box: FRect, frame: Frame) -> None:
    inner = card(pen, box, tr("Measured, and the next minute"), 0.9)
    readings(pen, inner, monitor_rows(pen, frame.s, frame.vessel.spec.zones_deg))


def stability_diagrams(pen: Pen, box: FRect, frame: Frame) -> None:
    """The static lever in metres and the dynamic one in metre-radians, on one scale, over the zones."""
    inner, s, palette = card(pen, box, tr("Stability"), 0.3), frame.s, pen.palette
    curve, heels_deg, heel_deg = live_curve(frame.vessel, s), HEELS_DEG[SHOWN], abs(s["monitor.heel_deg"])
    levers = (
        (tr("GZ, m"), curve.levers_m, palette.accent),
        (tr("dynamic, m·rad"), curve.dynamic_m_rad(), palette.ghost),
    )
    top = 1.15 * max(0.1, *(float(values[SHOWN].max()) for _, values, _ in levers))
    plot, edges_deg = Plot(pen, inner, (0, 70), (0, top), "°"), (0, *frame.vessel.spec.zones_deg, 70)
    for index, colour in enumerate(zone_colours(palette)):
        plot.band(edges_deg[index : index + 2], [0, 0], [top, top], colour)
    for _, values, colour in levers:
        plot.line(heels_deg, values[SHOWN], colour)
        pen.dot(plot.at(heel_deg, float(np.interp(heel_deg, HEELS_DEG, values))), 3.5, palette.text)
    plot.legend([(label, colour) for label, _, colour in levers])
