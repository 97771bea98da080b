format: 1
title: Hold loading
order: 30
theory: hanging-load
briefing: >-
  A generator goes to the tank top of No. 2 hold, beside cargo that is already stowed, and a crate to
  the tween deck of No. 3. In a hatch there is no room for swing, and each degree of heel moves the
  piece more than half a metre sideways.
objectives:
  - Hoist clear of the coaming before you slew.
  - Lower into the hatch only when she is upright and the load is steady.
time_limit_s: 7200
vessel: heavy-lift
port: heavy-lift-berth
start:
  weights:
    - {name: Cargo and stores, mass_t: 4300, x_m: 70, z_m: 7.6}
  ballast_t: {3P: 270, 3S: 270, 4P: 270, 4S: 270, DB2P: 545, DB2S: 545}
  hatches: {hold2: open, hold3: tween}
cargo:
  - id: generator
    name: the generator
    shape: transformer
    mass_t: 135
    size_m: [8, 4.5, 4]
    at: {place: quay, x_m: 83, y_m: 18.5}
  - {id: crate, name: the crate, mass_t: 70, size_m: [6, 4, 3.5], at: {place: quay, x_m: 36, y_m: 19}}
  - id: stowed
    name: the stowed cargo
    mass_t: 180
    size_m: [12, 9, 5]
    lashed: true
    at: {place: ship, x_m: 70, y_m: 0}
tasks:
  - {kind: lift, cargo: generator, cranes: [crane1], to: {place: ship, x_m: 82, y_m: 3.5}}
  - {kind: lift, cargo: crate, cranes: [crane2], to: {place: ship, x_m: 35, y_m: 3}}
vary: {cargo_mass: 0.05, kg_m: 0.2}
