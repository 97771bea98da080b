"""Marks for ship handling: the swept area, the predicted track, the pivots, and the other ships and shoals."""

import math
from collections.abc import Mapping

import numpy as np
from pymunk.autogeometry import simplify_curves

from instructor.language import tr
from scenes.look.palette import mix
from scenes.view.lift_marks import Label
from scenes.view.painter import Painter
from scenes.view.shapes import Shape, box, circle, join, prism, ring
from sim.constants import Array
from sim.dynamics.body import Body
from sim.plan_view import Outline, Point, placed
from sim.port import PortSpec
from sim.thrusters.harbour import hull_outline_m
from sim.vessel import Vessel

_PREDICTED_S = (15, 30, 45)
_MOST_PRINTS = 36


def moored_ships(port: PortSpec | None) -> Shape:
    parts = []
    for ship in port.ships if port else ():
        body, half_m, height_m = Body(), ship.length_m / 2, 0.05 * ship.length_m
        body.place((0, 0, 0), (ship.x_m, ship.y_m, 0.0), 0, 0, math.radians(90 - ship.heading_deg))
        parts.append(prism(Outline(ship.outline_m()).points_m, (0, height_m), (74, 84, 92), (140, 134, 122)))
        house = box(
            (-0.85 * half_m, -0.55 * half_m),
            (-0.35 * ship.beam_m, 0.35 * ship.beam_m),
            (height_m, 2.6 * height_m),
            (232, 232, 226),
        )
        parts.append(house.anchored((0, 0, 30 * height_m)).on(body))
    return join(parts)


def _thinned_m(points_m: list[Point], tolerance_m: float) -> list[Point]:
    """An outline in few points, with its corners kept."""
    closed = simplify_curves([*points_m, points_m[0]], tolerance_m)
    return [(x_m, y_m) for x_m, y_m in closed[:-1]]


class PlanMarks:
    def __init__(self, vessel: Vessel, port: PortSpec | None) -> None:
        self._vessel, self._port = vessel, port
        outline_m, beam_m = hull_outline_m(vessel), vessel.spec.beam_m
        self._outline_m, self._print_m = (_thinned_m(outline_m, share * beam_m) for share in (0.01, 0.04))

    def draw_on_water(
        self, painter: Painter, s: Mapping[str, float], trail: Mapping[str, Array], handling: bool
    ) -> None:
        palette = painter.palette
        for shoal in self._port.shoals if self._port else ():
            painter.flat(
                ring(Outline(shoal.outline_m).points_m, s["tide_m"]),
                mix(palette.sea_near, painter.lit((206, 206, 170)), 0.45),
            )
        if not handling or not trail:
            return
        # Prints are taken at fixed times, so that they do not creep as the trail grows.
        times_s = trail["time_s"]
        every_s = 2 ** math.ceil(math.log2(max((times_s[-1] - times_s[0]) / _MOST_PRINTS, 2)))
        taken = np.round(times_s * 5) % (5 * every_s) == 0
        # As complex numbers, a turn in plan is one product.
        turns = np.exp(1j * np.radians(90 - trail["heading_deg"][taken]))
        prints_m = np.outer(turns, np.array(self._print_m) @ (1, 1j))
        prints_m += (trail["x_m"][taken] + 1j * trail["y_m"][taken])[:, None]
        painter.flats(
            np.stack([prints_m.real, prints_m.imag, np.full(prints_m.shape, s["tide_m"])], axis=-1),
            mix(palette.sea_near, palette.accent, 0.28),
        )

    def draw_over(self, painter: Painter, s: Mapping[str, float], kind: str, ship: Body) -> list[Label]:
        palette, spec, tide_m = painter.palette, self._vessel.spec, s["tide_m"]
        end = (s[f"{kind}.x_m"], s[f"{kind}.y_m"], math.radians(90 - s[f"{kind}.heading_deg"]))
        if kind == "berth" or s["turn.pivot_given"]:
            painter.lines(ring(placed(self._outline_m, *end), tide_m)[None], palette.good, 1.6, closed=True)
        if math.hypot(s["speed_m_s"], s["sway_m_s"]) > 0.03 or s["pivoting"]:
            ahead = [
                ring(placed(self._outline_m, *self._predicted(s, ship, time_s)), tide_m)
                for time_s in _PREDICTED_S
            ]
            painter.lines(np.array(ahead), mix(palette.sea_far, palette.text, 0.55), closed=True)
        labels: list[Label] = []
        wanted_m = s["turn.pivot_m"] if kind == "turn" else s["pivot_wanted_m"]
        if kind == "turn" or s["thruster_mode"]:
            x_m, y_m, z_m = ship.to_earth(s["lcg_m"] + wanted_m, 0.0, spec.depth_m)
            painter.lines(
                ring(circle(x_m, y_m, 0.04 * spec.length_m, 20), z_m)[None], palette.good, 2.5, closed=True
            )
        if s["pivoting"]:
            at_m = ship.to_earth(s["lcg_m"] + s["pivot_m"], 0.0, spec.depth_m)
            painter.dots(np.array([at_m]), 0.024 * spec.length_m, palette.back)
            painter.dots(np.array([at_m]), 0.017 * spec.length_m, palette.ghost)
            labels.append((at_m, tr("pivot {value:+.0f} m", value=s["pivot_m"])))
        return labels

    def _predicted(self, s: Mapping[str, float], ship: Body, time_s: float) -> tuple[float, float, float]:
        """If her present speeds and rate of turn were to hold."""
        turned_rad = -math.radians(s["turn_deg_min"]) / 60 * time_s
        chord_s = time_s * float(np.sinc(turned_rad / math.tau))
        centre_m: Point = ship.to_earth(s["lcg_m"], 0.0, 0.0)[:2]
        (centre_m,) = placed(
            [(s["speed_m_s"] * chord_s, s["sway_m_s"] * chord_s)], *centre_m, ship.yaw_rad + turned_rad / 2
        )
        ((x_m, y_m),) = placed(
            [(self._vessel.midship_m - s["lcg_m"], 0.0)], *centre_m, ship.yaw_rad + turned_rad
        )
        return x_m, y_m, ship.yaw_rad + turned_rad
