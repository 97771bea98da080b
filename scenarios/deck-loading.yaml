format: 1
title: Deck loading
order: 50
theory: hanging-load
briefing: >-
  The last piece of the cargo goes on deck, past a piece that is already lashed there. The ship is at
  her most tender, and the crane is near the edge of its load chart. Shippers' weights are not always
  true: watch the hook load as you pump.
objectives:
  - Calculate GM, heel and counter-ballast by hand.
  - Notice if the piece is heavier than declared, and ballast for its true weight.
time_limit_s: 7200
vessel: heavy-lift
port: heavy-lift-berth
start:
  weights:
    - {name: Cargo and stores, mass_t: 5200, x_m: 70, z_m: 7.1}
  ballast_t: {3P: 270, 3S: 270, 4P: 270, 4S: 270, DB2P: 545, DB2S: 545}
cargo:
  - {id: press, name: the press, mass_t: 180, size_m: [7, 5, 6], at: {place: quay, x_m: 85, y_m: 19}}
  - id: stowed
    name: the lashed cargo
    mass_t: 90
    size_m: [8, 3, 3]
    lashed: true
    at: {place: ship, x_m: 79, y_m: 5.5}
tasks:
  - {kind: lift, cargo: press, cranes: [crane1], to: {place: ship, x_m: 85, y_m: -0.5}, assessed: true}
events:
  - {do: extra_mass, target: press, value: 14}
vary: {cargo_mass: 0.03, kg_m: 0.2}
