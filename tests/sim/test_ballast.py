import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sim.orders import Command, Event
from sim.vessel import VesselSpec, build
from tests.support import KM, MASS, RHO, box_vessel, period, run, simulate

TANKS = [
    {"id": "P", "x_m": [40, 60], "y_m": [6, 10], "z_m": [0, 5], "permeability": 1},
    {"id": "S", "x_m": [40, 60], "y_m": [-10, -6], "z_m": [0, 5], "permeability": 1},
    {"id": "C", "x_m": [40, 60], "y_m": [-6, 6], "z_m": [0, 2], "permeability": 1},
]
PUMPS = [
    {"id": "heel", "rate_m3_h": 3600, "between": ["S", "P"]},
    {"id": "sea", "rate_m3_h": 7200, "serves": ["P", "S", "C"]},
]


def ship(**ballast_t):
    vessel = box_vessel(
        mass_t=MASS - sum(ballast_t.values()), tanks=TANKS, pumps=PUMPS, dynamics={"roll_radius_m": 8}
    )
    return simulate(vessel, start={"ballast_t": ballast_t, "upright": False})


def test_a_box_tank():
    tank = build(VesselSpec(**box_vessel(tanks=TANKS))).tanks["C"]
    assert tank.capacity_t == pytest.approx(20 * 12 * 2 * RHO)
    assert tank.weight(tank.capacity_t / 2)[1:] == pytest.approx((50, 0, 0.5, RHO * 20 * 12**3 / 12))
    assert tank.weight(0).free_surface_tm == tank.weight(tank.capacity_t).free_surface_tm == 0


def test_the_centroid_moves_with_the_fill_in_a_v_shaped_tank():
    vee = {"offsets": {"stations_m": [0, 100], "waterlines_m": [0, 10], "half_breadths_m": [[0, 10]] * 2}}
    tank = build(
        VesselSpec(**box_vessel(hull=vee, tanks=[TANKS[0] | {"y_m": [0, 10], "z_m": [0, 8]}]))
    ).tanks["P"]
    assert tank.weight(tank.capacity_t / 4)[2:4] == pytest.approx((4 / 3, 8 / 3), rel=0.01)


def test_free_surface_counts_once_in_the_motion():
    water = 20 * 12 * RHO
    simulation = ship(C=water)
    kg = ((MASS - water) * (KM - 2) + water * 0.5) / MASS
    gm = KM - kg - RHO * 20 * 12**3 / 12 / MASS
    inertia = 1.2 * ((MASS - water) * (64 + (KM - 2 - kg) ** 2) + water * (kg - 0.5) ** 2)
    assert simulation.signals()["gm_m"] == pytest.approx(gm, abs=0.002)
    simulation.kernel.body.roll_rad_s = 0.01
    assert period(*run(simulation, 30, "time_s", "heel_deg")) == pytest.approx(
        2 * math.pi * math.sqrt(inertia / (MASS * 9.81 * gm)), rel=0.02
    )


def test_a_transfer_runs_at_the_rated_flow_and_heels_her_to_starboard():
    simulation = ship(P=200, S=200)
    simulation.set_levers({"heeling": 1})
    mass, heel = run(simulation, 40, "tank.S.mass_t", "heel_deg")
    assert mass[-1] - mass[-101] == pytest.approx(20 * RHO)
    assert heel[-1] > 1


@given(
    st.lists(
        st.tuples(st.floats(-1, 1), st.sampled_from("PSC"), st.floats(-100, 600)), min_size=1, max_size=4
    )
)
def test_water_is_conserved_and_stays_within_the_tanks(moves):
    simulation = ship(P=8, S=405)
    for lever, tank, target in moves:
        simulation.set_levers({"heeling": lever})
        simulation.command(Command("fill_to", tank, target))
        run(simulation, 10)
        s = simulation.signals()
        assert s["ballast_t"] - s["ballast_from_sea_t"] == pytest.approx(413, abs=1e-9)
        assert all(
            -1e-9 <= s[f"tank.{name}.mass_t"] <= t.capacity_t + 1e-9
            for name, t in simulation.vessel.tanks.items()
        )


def test_tanks_share_a_sea_pump_and_stop_at_their_targets():
    simulation = ship(P=100)
    simulation.command(Command("fill_to", "P", 70))
    simulation.command(Command("fill_to", "C", 50))
    moved, port, centre = run(simulation, 50, "ballast_moved_t", "tank.P.mass_t", "tank.C.mass_t")
    assert moved[100] - moved[50] == pytest.approx(10 * 2 * RHO)
    assert (moved[-1], port[-1], centre[-1]) == pytest.approx((80, 70, 50))


@pytest.mark.parametrize("event", [Event("fail_pump", "heel"), Event("stick_valve", "P")])
def test_a_failure_stops_the_transfer(event):
    simulation = ship(P=200, S=200)
    simulation.happen(event)
    simulation.set_levers({"heeling": 1})
    assert run(simulation, 10, "ballast_moved_t")[0][-1] == 0
