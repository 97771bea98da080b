format: 1
title: Load-out on a rising tide
order: 120
theory: loadout
briefing: >-
  The flood is making. A rising tide lifts the barge off the level of the quay, so she must go deeper as
  time passes. It does part of the pumps' work for you while the weight comes on, but it does not stop
  when you do.
objectives:
  - "Use the tide: pump out less than the weight that comes on."
  - Keep her level with the quay while the skidding is stopped.
time_limit_s: 10800
vessel: barge
port: fabrication-yard
start:
  ballast_t: {
    1P: 327, 1C: 327, 1S: 327,
    2P: 597, 2C: 598, 2S: 597,
    3P: 505, 3C: 505, 3S: 505,
    4P: 433, 4C: 434, 4S: 433,
    5P: 413, 5C: 413, 5S: 413,
    6P: 516, 6C: 517, 6S: 516,
    7P: 533, 7C: 534, 7S: 533,
  }
skid:
  name: the topside
  mass_t: 2800
  size_m: [36, 22, 20]
  y_m: 1.2
  centre_z_m: 8.5
  distribution: [2, 3, 4, 3]
tasks:
  - {kind: loadout, travel_m: 66, speed_m_min: 2}
limits: {heel_warning_deg: 0.3, heel_deg: 0.5, heel_failure_deg: 2, trim_deg: 0.4, upright_deg: 0.1}
weather: {tide_m: -0.2, tide_m_h: 0.6}
vary: {cargo_mass: 0.04, weather: 0.1}
