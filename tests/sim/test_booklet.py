"""A booklet for a box barge, worked out in closed form and written as untidily as real ones are."""

import csv
import math
import zipfile

import numpy as np
import openpyxl
import pytest
import yaml

from sim.orders import Command
from sim.vessel_file import read_vessel
from tests.support import BEAM, DEPTH, KM, LENGTH, MASS, RHO, box_vessel, crane, period, run, simulate

HEELS = (2, 5, 10, 15, 20)
TANK_HEADERS = {
    "trim_m": "Диферент",
    "level_m": "Рівень",
    "volume_m3": "Об'єм",
    "x_m": "Центр ваги X",
    "y_m": "Центр ваги Y",
    "z_m": "Центр ваги Z",
    "inertia_m4": "Ix",
}


def km(draught):
    return draught / 2 + BEAM**2 / (12 * draught)


def wall_sided_kn(draught, heel_deg):
    heel = math.radians(heel_deg)
    return (km(draught) + BEAM**2 / (24 * draught) * math.tan(heel) ** 2) * math.sin(heel)


def sheets():
    per_m = RHO * LENGTH * BEAM
    hydrostatics = [
        ["Гідростатична таблиця"],
        [],
        ["Диферент", "Осадка", "Водотоннажність", "KM", "LCB", "MTC"],
    ]
    hydrostatics.append(["м", "м", "т", "м", "м", "т·м/см"])
    for trim in (-1, 0, 1):
        for row, draught in enumerate(np.arange(3, 7.1, 0.25).tolist()):
            figures = [draught, per_m * draught + 50 * trim, km(draught), 0, RHO * BEAM * LENGTH**2 / 1200]
            hydrostatics.append([None if row else trim, *figures])
    cross = [["Водотоннажність, т", *(f"{heel}°" for heel in HEELS)]]
    cross += [[per_m * d, *(wall_sided_kn(d, heel) for heel in HEELS)] for d in (4, 4.5, 5, 5.5, 6)]
    tank = [["Диферент, м", "Рівень, см", "Об'єм, м3", "Центр ваги", None, None, "Ix, м4"]]
    tank.append([None, None, None, "X", "Y", "Z"])
    for trim in (0, 1):
        # 10 m long and 4 m wide, with its floor 1 m above the keel, 8 m to starboard.
        tank += [
            [
                trim,
                cm,
                "NaN" if cm == 0 else 0.4 * cm,
                0,
                None if cm == 200 else 8,
                1 + cm / 200,
                10 * 4**3 / 12,
            ]
            for cm in range(0, 401, 50)
        ]
    chart = [["Виліт, м", "SWL, т"], [5, 300], [15, 200], [25, 100]]
    return {"Hydro": hydrostatics, "KN": cross, "Танк 1": tank, "Crane": chart}


def write(folder, kind="xlsx", **changes):
    tables = sheets()
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for name, rows in tables.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(folder / "booklet.xlsx")
    else:
        for name, rows in tables.items():
            with open(folder / f"{name}.csv", "w", encoding=kind, newline="") as file:
                cells = [
                    ["" if cell is None else str(cell).replace(".", ",") for cell in row] for row in rows
                ]
                csv.writer(file, delimiter=";").writerows(cells)
    at = {name: {"sheet": name} if kind == "xlsx" else {"file": f"{name}.csv"} for name in tables}
    upright = {"trim_m": "Диферент", "draught_m": "Осадка", "displacement_t": "Водотоннажність", "km_m": "KM"}
    booklet = {
        "file": "booklet.xlsx",
        "y_positive": "starboard",
        "x_from": "midships",
        "hydrostatics": at["Hydro"] | {"columns": upright | {"lcb_m": "LCB", "mtc_tm_cm": "MTC"}},
        "kn": at["KN"] | {"columns": {"displacement_t": 1}},
        "tank_columns": TANK_HEADERS,
        "tanks": {"1S": at["Танк 1"]},
        "load_charts": {"crane1": at["Crane"] | {"columns": {"outreach_m": "Виліт", "load_t": "SWL"}}},
    }
    vessel = box_vessel(cranes=[crane()], booklet=booklet | changes)
    del vessel["hull"], vessel["cranes"][0]["load_chart"]
    (folder / "ship.yaml").write_text(yaml.safe_dump(vessel, allow_unicode=True), "utf-8")
    return folder / "ship.yaml"


@pytest.mark.parametrize("kind", ["xlsx", "cp1251", "utf-16"])
def test_check_prints_the_booklets_own_figures(cli, tmp_path, kind):
    found = cli("check", write(tmp_path, kind))
    row = next(row for row in found["hydrostatics"] if row["draught_m"] == 5)
    assert [row["displacement_t"], row["km_m"], row["lcb_m"]] == pytest.approx([MASS, KM, LENGTH / 2])
    assert row["waterplane_m2"] == pytest.approx(LENGTH * BEAM)
    cross = next(row for row in found["cross_curves"] if row["displacement_t"] == pytest.approx(MASS))
    assert [cross["kn_10_m"], cross["kn_20_m"]] == pytest.approx(
        [wall_sided_kn(5, 10), wall_sided_kn(5, 20)], abs=0.001
    )
    [tank] = found["tanks"]
    assert [tank["capacity_t"], tank["x_m"], tank["y_m"], tank["z_m"]] == pytest.approx(
        [160 * RHO, 50, -8, 3]
    )
    assert read_vessel(tmp_path / "ship.yaml").cranes[0].load_chart[1].load_t == 200


def test_a_booklet_ship_heels_as_the_inclining_formula_says(tmp_path):
    simulation = simulate(read_vessel(write(tmp_path)), start={"ballast_t": {"1S": 82}})
    run(simulation, 60)
    mass = MASS + 82
    draught = mass / (RHO * LENGTH * BEAM)
    gm = km(draught) - (MASS * (KM - 2) + 82 * 2 + RHO * 10 * 4**3 / 12) / mass
    signals = simulation.signals()
    assert [signals["draught_m"], signals["gm_m"]] == pytest.approx([draught, gm], abs=0.01)
    assert math.tan(math.radians(signals["heel_deg"])) == pytest.approx(82 * 8 / (mass * gm), rel=0.01)


def test_a_booklet_ship_rolls_like_the_same_box_given_by_her_offsets(tmp_path):
    periods = []
    for vessel in (read_vessel(write(tmp_path)), box_vessel(cranes=[crane()])):
        simulation = simulate(vessel, start={"can_sally": True})
        simulation.command(Command("sally"))
        run(simulation, 40)
        periods.append(period(*run(simulation, 80, "time_s", "heel_deg")))
    assert periods[0] == pytest.approx(periods[1], rel=0.005)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"tanks": {"1S": {"sheet": "Танк 2"}}}, "no sheet 'Танк 2'"),
        ({"tank_columns": TANK_HEADERS | {"x_m": "Центр"}}, "fits several columns"),
        ({"tank_columns": {k: v for k, v in TANK_HEADERS.items() if k != "trim_m"}}, "several trims"),
        ({"trim_m": 3}, "at a trim of 3 m"),
        ({"kn": None}, "together"),
        ({"file": "ship.yaml.xlsx"}, "ship.yaml.xlsx"),
    ],
)
def test_a_wrong_mapping_names_its_cause(cli, tmp_path, changes, cause):
    assert cause in cli("check", write(tmp_path, **changes), status=2)


def test_a_workbook_that_unpacks_too_large_is_refused(cli, tmp_path):
    path = write(tmp_path)
    with zipfile.ZipFile(tmp_path / "booklet.xlsx", "a", zipfile.ZIP_DEFLATED) as book:
        book.writestr("padding", bytes(101_000_000))
    assert "limit of 100 MB" in cli("check", path, status=2)


@pytest.mark.parametrize("block", [0.48, 0.7, 0.84, 0.85, 1])
def test_a_hull_from_main_dimensions_has_the_asked_block_coefficient(cli, tmp_path, block):
    vessel = box_vessel(mass_t=MASS * block, hull={"draught_m": DEPTH / 2, "block": block})
    (tmp_path / "ship.yaml").write_text(yaml.safe_dump(vessel))
    row = next(
        r for r in cli("check", tmp_path / "ship.yaml")["hydrostatics"] if abs(r["draught_m"] - 5) < 0.01
    )
    assert row["displacement_t"] == pytest.approx(MASS * block, rel=0.005)
