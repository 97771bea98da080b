"""`calc`: the game's own physics and planners, on one case at a time."""

import argparse
from dataclasses import asdict
from pathlib import Path

from heavylift.commands.common import Arguments, Commands, add, number, pairs, positive, show, table


def register(commands: Commands) -> None:
    calc = commands.add_parser("calc", help="Calculators.").add_subparsers(metavar="WHAT", required=True)
    parser = add(calc, "hull", hull)
    parser.add_argument(
        "hull", type=Path, metavar="HULL", help="an STL file or a CSV offsets table, in metres"
    )
    parser.add_argument("--mass-t", type=positive, required=True)
    parser.add_argument("--lcg-m", type=number, required=True)
    parser.add_argument("--kg-m", type=number, required=True)
    parser.add_argument("--heel-deg", type=_angles, default=[5.0 * n for n in range(19)], metavar="0,5,10")
    add(calc, "lift", lift).add_argument("case", type=Path, metavar="CASE.yaml")


def _angles(text: str) -> list[float]:
    angles_deg = [number(part) for part in text.split(",")]
    if max(map(abs, angles_deg)) > 180:
        raise argparse.ArgumentTypeError("a heel lies between -180 and 180")
    return angles_deg


def hull(arguments: Arguments) -> None:
    """Hydrostatics and the GZ curve of a hull, in sea water with free trim."""
    from sim.hull.hydrostatics import stability_figures
    from sim.hull.spec import read_hull

    mesh = read_hull(arguments.hull).mesh()
    figures = stability_figures(mesh, arguments.mass_t, arguments.lcg_m, arguments.kg_m, arguments.heel_deg)
    curve = table(zip(figures["heel_deg"], figures["gz_m"], strict=True), ("heel_deg", "gz_m"))
    show(arguments, figures, pairs(figures), curve)


def lift(arguments: Arguments) -> None:
    """The hand calculation of a lift: GM, heel, the GM needed and the counter-ballast."""
    from sim.files.document import Document
    from sim.stability.hand import LiftCase, work_out_stable

    show(arguments, asdict(work_out_stable(Document.read(arguments.case).validate(LiftCase))))
