"""The roll monitor on real instruments, or on their log."""

import os
from collections.abc import Mapping
from pathlib import Path

from instructor.instruments import booklet_of
from instructor.language import tr
from instructor.scenario.spec import Scenario
from instructor.session import Session
from scenes.app import App, Screen
from scenes.hardware.nmea_in import LogIn, NmeaIn
from scenes.look.pen import Pen
from scenes.panels.base import card, readings
from scenes.panels.gauges import clinometer
from scenes.panels.monitor import draw_trace, monitor_rows, zone_name
from scenes.screens.form import Form
from scenes.screens.waiting import Waiting
from sim.errors import InputError
from sim.monitor.monitor import Booklet, Reading, RollMonitor
from sim.trail import Trail
from sim.vessel import VesselSpec

Source = LogIn | NmeaIn


def open_monitor(app: App, source: str, scenario: Scenario | None) -> Screen:
    """With a scenario, its ship and starting condition give the monitor its booklet."""

    def connect() -> tuple[Source, Session | None]:
        if not source:
            raise InputError(tr("Name a port or a log file under NMEA in first."))
        session = Session(scenario) if scenario else None
        return LogIn(Path(source)) if os.path.isfile(source) else NmeaIn(
            source, app.settings.nmea_baud
        ), session

    return Waiting(app, tr("Opening {name}", name=source), connect, lambda opened: LiveMonitor(app, *opened))


class LiveMonitor(Form):
    def __init__(self, app: App, source: Source, session: Session | None) -> None:
        super().__init__(app)
        self.source = source
        self._zones_deg = (
            session.scenario.vessel.zones_deg if session else VesselSpec.model_fields["zones_deg"].default
        )
        self._calculated: Mapping[str, float] = session.signals if session else {}
        booklet: Booklet | None = booklet_of(session.simulation, session.signals) if session else None
        self._monitor, self._trail = (
            RollMonitor(self._zones_deg, 0, lambda: booklet),
            Trail(("monitor.heel_deg",)),
        )
        self.ticks, self.reading, self.signals = (
            0,
            Reading(0.0),
            dict(RollMonitor(self._zones_deg, 0, lambda: None).read(Reading(0.0))),
        )

    def build(self) -> None:
        self.back_button()

    def close(self) -> None:
        self.source.close()

    def update(self, elapsed_s: float) -> None:
        super().update(elapsed_s)
        for reading in self.source.readings(elapsed_s):
            self.reading, self.signals = reading, self._monitor.read(reading)
            self._trail.add(self.signals)
            self.ticks += 1

    def paint(self, pen: Pen) -> None:
        s, (safe_deg, fair_deg, danger_deg) = self.signals, self._zones_deg
        status = tr("{name}. Lines skipped: {count}", name=self.source.name, count=self.source.skipped)
        self.heading(
            pen,
            tr("Roll monitor"),
            self.source.trouble or (status if self.ticks else tr("Waiting for heel readings")),
        )
        draw_trace(
            pen,
            self.at(40, 84, 840, 556),
            self._trail.columns()["monitor.heel_deg"],
            self.ticks,
            self._zones_deg,
        )
        inner = card(pen, self.at(890, 84, 350, 250), tr("Roll"))
        clinometer(pen, inner.inflate(-90, 0), s["monitor.heel_deg"], safe_deg, fair_deg, 1.15 * danger_deg)
        pen.text(
            zone_name(s["monitor.coming_zone"]),
            (inner.centerx, inner.top + 120),
            20,
            align="centre",
            bold=True,
            most=330,
        )
        wind = tr(
            "Wind {speed:.1f} m/s at {angle:.0f}°",
            speed=self.reading.wind_m_s,
            angle=self.reading.wind_deg % 360,
        )
        pen.text(wind, (inner.centerx, inner.top + 170), 15, pen.palette.dim, "centre", most=330)
        inner = card(pen, self.at(890, 344, 350, 296), tr("Measured, and the next minute"), 0.9)
        readings(pen, inner, monitor_rows(pen, {**self._calculated, **s}, self._zones_deg))
