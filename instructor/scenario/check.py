"""What `check` reports on a scenario or a vessel."""

from pathlib import Path
from typing import Any

import numpy as np

from instructor.scenario.load import load_scenario
from instructor.session import Session
from sim.errors import InfeasibleError
from sim.files.document import Document
from sim.files.library import catalogue, find
from sim.vessel import build, read_vessel


def check_file(name: str) -> dict[str, Any]:
    path = find("vessels" if name in catalogue("vessels") else "scenarios", name)
    keys = set(Document.read(path).data)
    if len(keys & {"hull", "lightship", "length_m", "beam_m"}) > len(keys & {"tasks", "vessel", "title"}):
        return _vessel(path)
    try:
        session = Session(load_scenario(str(path)))
    except InfeasibleError as error:
        raise InfeasibleError(f"{path}: {error}") from None
    figures = (
        "displacement_t",
        "draught_m",
        "trim_deg",
        "heel_deg",
        "gm_m",
        "optimal_time_s",
        "ballast_optimal_t",
    )
    about = {"valid": True, "kind": "scenario", "id": session.scenario.id, "title": session.scenario.title}
    return about | {key: session.signals[key] for key in figures}


def _vessel(path: Path) -> dict[str, Any]:
    vessel = build(read_vessel(path))
    least_t, most_t = (vessel.hull.upright(mass_t) for mass_t in (0.0, 1e12))
    masses_t = np.linspace(least_t.displacement_t, most_t.displacement_t, 400)
    draughts_m = [vessel.hull.upright(mass_t).draught_m for mass_t in masses_t]
    every_m = 1.0 if vessel.spec.depth_m > 8 else 0.5 if vessel.spec.depth_m > 3 else 0.25
    wanted_m = [d for d in np.arange(every_m, most_t.draught_m, every_m) if d >= least_t.draught_m]
    rows = [vessel.hull.upright(float(np.interp(draught_m, draughts_m, masses_t))) for draught_m in wanted_m]
    return {
        "valid": True,
        "kind": "vessel",
        "name": vessel.spec.name,
        "hydrostatics": [{"draught_m": row.draught_m} | row._asdict() for row in rows],
        "tanks": [
            {"id": tank.id, "capacity_t": tank.capacity_t, "x_m": tank.x_m, "y_m": tank.y_m, "z_m": tank.z_m}
            for tank in vessel.tanks.values()
        ],
    }
