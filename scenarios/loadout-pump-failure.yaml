format: 1
title: Load-out with a failed pump
order: 130
theory: loadout
briefing: >-
  Part of the way through, the pump of an aft tank fails, and later a valve sticks. The water in those
  tanks stays where it is, and the others must make up both its weight and its moment. Stop the skidding
  first, and think second.
objectives:
  - Stop skidding as soon as a pump fails.
  - Find another way to hold draught, trim and heel.
time_limit_s: 10800
vessel: barge
port: fabrication-yard
start:
  ballast_t: {
    1P: 357, 1C: 358, 1S: 357,
    2P: 627, 2C: 628, 2S: 627,
    3P: 535, 3C: 536, 3S: 535,
    4P: 463, 4C: 464, 4S: 463,
    5P: 443, 5C: 444, 5S: 443,
    6P: 546, 6C: 547, 6S: 546,
    7P: 563, 7C: 564, 7S: 563,
  }
skid:
  name: the topside
  mass_t: 2500
  size_m: [36, 22, 20]
  y_m: 1.2
  centre_z_m: 8.5
  distribution: [2, 3, 4, 3]
tasks:
  - {kind: loadout, travel_m: 66, speed_m_min: 2}
limits: {heel_warning_deg: 0.3, heel_deg: 0.5, heel_failure_deg: 2, trim_deg: 0.4, upright_deg: 0.1}
events:
  - {when: skid.travel_m > 16, do: fail_pump, target: pump7S}
  - {when: skid.travel_m > 40, do: stick_valve, target: 4P}
vary: {cargo_mass: 0.04, weather: 0.1}
