format: 1
title: The tender ship
order: 60
theory: free-surface
briefing: >-
  She has little ballast, and her cargo is stowed high. Alongside she looks well enough, but with this
  piece on the hook her GM would fall under the company's limit. Open the lift plan, find out how much
  GM she needs, and get it before you hook on.
objectives:
  - Find the GM needed on the planning screen.
  - Press up double-bottom tanks, and leave none slack.
time_limit_s: 7200
vessel: heavy-lift
port: heavy-lift-berth
start:
  weights:
    - {name: Cargo and stores, mass_t: 5800, x_m: 69, z_m: 7.75}
  ballast_t: {3P: 270, 3S: 270, 4P: 270, 4S: 270}
cargo:
  - {id: module, name: the module, mass_t: 170, size_m: [8, 5, 5], at: {place: quay, x_m: 84, y_m: 19}}
tasks:
  - {kind: lift, cargo: module, cranes: [crane1], to: {place: ship, x_m: 83, y_m: 2}}
vary: {cargo_mass: 0.04, kg_m: 0.08}
