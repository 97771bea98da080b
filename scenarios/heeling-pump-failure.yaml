format: 1
title: Heeling pump failure
order: 80
theory: counter-ballast
briefing: >-
  A routine lift, with machinery that has seen better days. The crane may move only as fast as the
  ballast does, so when a pump stops, the crane must slow down or stop too. If both heeling pumps go,
  the ballast pumps can fill one side and empty the other.
objectives:
  - Stop the crane at once when the ballast stops moving.
  - Finish the lift on the pumps that are left.
time_limit_s: 7200
vessel: heavy-lift
port: heavy-lift-berth
start:
  weights:
    - {name: Cargo and stores, mass_t: 4800, x_m: 70, z_m: 7.2}
  ballast_t: {3P: 270, 3S: 270, 4P: 270, 4S: 270, DB2P: 545, DB2S: 545}
cargo:
  - id: transformer
    name: the transformer
    shape: transformer
    mass_t: 140
    size_m: [8, 4, 4.5]
    at: {place: quay, x_m: 84, y_m: 18.5}
tasks:
  - {kind: lift, cargo: transformer, cranes: [crane1], to: {place: ship, x_m: 83, y_m: 2.5}}
events:
  - {when: hook_load_t > 90, do: fail_pump, target: heeling4}
  - {when: step == 7 and lift.distance_m < 9, do: fail_pump, target: heeling3}
vary: {cargo_mass: 0.05, kg_m: 0.2}
