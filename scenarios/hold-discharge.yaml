format: 1
title: Hold discharge
order: 40
theory: hanging-load
briefing: >-
  The last heavy piece comes out of the bottom of No. 2 hold. As the hook takes it, its weight jumps
  from the tank top to the jib head, some fifty metres higher. Work out by hand what that does to GM
  before you touch a lever.
objectives:
  - Calculate GM, heel and counter-ballast by hand.
  - Hoist plumb out of the hatch, without touching the coaming.
time_limit_s: 7200
vessel: heavy-lift
port: heavy-lift-berth
start:
  weights:
    - {name: Cargo and stores, mass_t: 4200, x_m: 70, z_m: 7.7}
  ballast_t: {3P: 270, 3S: 270, 4P: 270, 4S: 270, DB2P: 545, DB2S: 545}
  hatches: {hold2: open}
cargo:
  - id: turbine
    name: the turbine
    shape: vessel
    mass_t: 165
    size_m: [10, 4.5, 4.6]
    at: {place: ship, x_m: 83, y_m: 2}
tasks:
  - {kind: lift, cargo: turbine, cranes: [crane1], to: {place: quay, x_m: 85, y_m: 19.5}, assessed: true}
vary: {cargo_mass: 0.05, kg_m: 0.2}
