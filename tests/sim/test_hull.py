import math

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

from sim.errors import InfeasibleError, InputError
from sim.hull.curve import gz_curve
from sim.hull.hull import Hull
from sim.hull.hydrostatics import earth_axes, float_at, heel_through
from sim.hull.repair import closed_mesh
from sim.hull.spec import Offsets, read_hull
from tests.support import BEAM, BM, BOX, DEPTH, DRAUGHT, KM, LENGTH, MASS, RHO

MESH = Offsets(**BOX).mesh()
KG = 6.0


def box_gz(heel_deg):
    """Wall-sided up to the deck edge. Past it, a half-full box is cut through its centre."""
    heel = math.radians(heel_deg)
    if math.tan(heel) <= DEPTH / BEAM:
        return math.sin(heel) * (KM - KG + BM / 2 * math.tan(heel) ** 2)
    cot = 1 / math.tan(heel)
    y, z = BEAM / 4 - DEPTH**2 * cot**2 / (12 * BEAM), -(DEPTH**2) * cot / (6 * BEAM)
    return y * math.cos(heel) + (z + DEPTH / 2 - KG) * math.sin(heel)


def box_triangles():
    shape = (
        trimesh.creation.box(bounds=[[0, -BEAM / 2, 0], [LENGTH, BEAM / 2, DEPTH]]).subdivide().subdivide()
    )
    return np.array(shape.triangles)


def test_box_gz_matches_the_closed_form_past_deck_edge_immersion():
    heels = [0, 5, 15, 26, 30, 45, 60, 75, 90]
    assert [p.gz_m for p in heel_through(MESH, MASS, (50, 0, KG), heels)] == pytest.approx(
        list(map(box_gz, heels)), abs=1e-6
    )


def test_gz_rights_the_ship_on_either_side():
    assert float_at(MESH, MASS, (50, 0, KG), math.radians(-20)).gz_m == pytest.approx(box_gz(20))


def test_the_smooth_curve_follows_the_closed_form():
    curve = gz_curve(Hull(MESH, 50), MASS, (50, 0, KG))
    assert [curve.at(heel) for heel in range(1, 90, 4)] == pytest.approx(
        [box_gz(h) for h in range(1, 90, 4)], abs=0.004
    )


def test_box_hydrostatics():
    row = Hull(MESH, 50).upright(MASS)
    assert (row.draught_m, row.kb_m, row.km_m, row.waterplane_m2) == pytest.approx(
        (DRAUGHT, DRAUGHT / 2, KM, LENGTH * BEAM), rel=1e-3
    )


def test_box_trims_by_the_longitudinal_metacentre():
    long_gm = DRAUGHT / 2 + LENGTH**2 / (12 * DRAUGHT) - KG
    assert math.tan(float_at(MESH, MASS, (51, 0, KG)).trim_rad) == pytest.approx(1 / long_gm, rel=1e-3)


def test_wigley_hull_matches_its_integrals():
    x, z = np.linspace(0, 100, 81), np.linspace(0, 6.25, 41)
    breadths = 5 * np.outer(1 - (x / 50 - 1) ** 2, 1 - (1 - z / 6.25) ** 2)
    table = Offsets(
        stations_m=x.tolist(),
        waterlines_m=[*z, 10],
        half_breadths_m=np.column_stack([breadths, breadths[:, -1]]).tolist(),
    )
    volume = 4 / 9 * 100 * 10 * 6.25
    floating = float_at(table.mesh(), volume * RHO, (50, 0, 0))
    assert floating.draught_m(50) == pytest.approx(6.25, rel=2e-3)
    assert floating.gm_m == pytest.approx(5 / 8 * 6.25 + 4 / 105 * 100 * 10**3 / volume, rel=2e-3)


def test_dtmb_5415(cli, reference, answers):
    case = answers["dtmb5415.stl"]
    heels = ",".join(map(str, case["heel_deg"]))
    got = cli(
        "calc",
        "hull",
        reference / "dtmb5415.stl",
        "--mass-t",
        case["mass_t"],
        "--lcg-m",
        case["lcg_m"],
        "--kg-m",
        case["kg_m"],
        "--heel-deg",
        heels,
    )
    assert got["gz_m"] == pytest.approx(case["gz_m_this_mesh"], abs=0.005)
    assert got["gz_m"] == pytest.approx(case["gz_m_published"], abs=0.03)
    assert got["volume_m3"] == pytest.approx(case["mass_t"] / RHO)


@given(st.floats(-1.5, 1.5), st.floats(-0.03, 0.03), st.floats(-2, 2))
def test_quick_buoyancy_agrees_with_an_exact_cut(heel, trim, depth):
    up = earth_axes(heel, trim)[2]
    level = float(up @ (50, 0, 5) + depth)
    exact = MESH.immerse(up, level)
    volume, *moments = Hull(MESH, 50).buoyancy(heel, trim, tuple(up), level)
    assert volume == pytest.approx(exact.volume_m3, rel=1e-3)
    assert np.array(moments) / volume == pytest.approx(exact.volume_moment_m4 / exact.volume_m3, abs=0.01)


@given(st.integers(0, 1000), st.sampled_from([0.3, 1.0]))
def test_inward_normals_are_mended(seed, share):
    triangles = box_triangles()
    flipped = np.random.default_rng(seed).random(len(triangles)) < share
    triangles[flipped] = triangles[flipped, ::-1]
    assert float_at(closed_mesh(triangles), MASS, (50, 0, KG), math.radians(40)).gz_m == pytest.approx(
        box_gz(40)
    )


def test_an_open_deck_is_covered():
    triangles = box_triangles()
    mesh = closed_mesh(triangles[triangles[..., 2].min(axis=1) < DEPTH])
    assert float_at(mesh, MASS, (50, 0, KG), math.radians(50)).gz_m == pytest.approx(box_gz(50))


def test_a_hole_below_the_deck_is_located():
    triangles = box_triangles()
    low, high = triangles.min(axis=1), triangles.max(axis=1)
    hole = (low[:, 1] == 10) & (low[:, 0] == 25) & (high[:, 2] == 5)
    with pytest.raises(
        InputError, match=r"open below the deck.*x 25.00 to 50.00 m, y 10.00 to 10.00 m, z 2.50 to 5.00 m"
    ):
        closed_mesh(triangles[~hole])


@pytest.mark.parametrize("kind", ["stl", "stl_ascii"])
def test_both_kinds_of_stl_are_read(tmp_path, kind):
    trimesh.Trimesh(**trimesh.triangles.to_kwargs(box_triangles())).export(
        tmp_path / "box.stl", file_type=kind
    )
    assert read_hull(tmp_path / "box.stl").mesh().volume_m3 == pytest.approx(LENGTH * BEAM * DEPTH)


@pytest.mark.parametrize(
    "content", [b"", b"not a mesh", b"\0" * 200, b"solid x\nfacet normal 0 0 1\nouter loop\nvertex 1 2"]
)
def test_rubbish_is_no_stl(tmp_path, content):
    (tmp_path / "bad.stl").write_bytes(content)
    with pytest.raises(InputError, match=r"bad\.stl"):
        read_hull(tmp_path / "bad.stl")


def test_an_offsets_table_from_a_european_spreadsheet(tmp_path):
    (tmp_path / "box.csv").write_bytes(
        "Ординати;;\r\n\r\nx;0;10,0\r\n0;2,5;2,5\r\n40,0;2,5;2,5\r\n".encode("cp1251")
    )
    assert read_hull(tmp_path / "box.csv").mesh().volume_m3 == pytest.approx(40 * 5 * 10)


def test_too_heavy_to_float():
    with pytest.raises(InfeasibleError, match="sinks"):
        float_at(MESH, 3 * MASS, (50, 0, KG))
