format: 1
title: Tandem lift
order: 70
theory: tandem
briefing: >-
  This reactor is too heavy for either crane, and its centre of gravity is well toward one end, so the
  hooks do not share it equally. Plumb and hook on each crane in turn, then link them with Tab and drive
  them as one. The piece passes between the two pedestals.
objectives:
  - Take up the slack in both wires before taking weight.
  - Keep the piece level, and each crane inside its own load chart.
time_limit_s: 7200
vessel: heavy-lift
port: heavy-lift-berth
start:
  weights:
    - {name: Cargo and stores, mass_t: 4800, x_m: 70, z_m: 6.2}
  ballast_t: {3P: 360, 3S: 200, 4P: 360, 4S: 200, DB2P: 545, DB2S: 545}
  cranes:
    crane1: {slew_deg: 160, outreach_m: 17, wire_m: 16}
    crane2: {slew_deg: 20, outreach_m: 17, wire_m: 16}
cargo:
  - id: reactor
    name: the reactor
    shape: vessel
    mass_t: 270
    size_m: [30, 5, 5.4]
    centre_m: [2, 0, 2.9]
    lift_points_x_m: [-11.5, 11.5]
    sling_m: 4
    at: {place: quay, x_m: 70.5, y_m: 17.5}
tasks:
  - {kind: lift, cargo: reactor, cranes: [crane1, crane2], to: {place: ship, x_m: 70.5, y_m: 2}}
vary: {cargo_mass: 0.05, kg_m: 0.2}
