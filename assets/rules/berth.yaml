format: 1
include: [handling]
rules:
  - id: berth-placement
    reason: She was made fast {value:.1f} m from her berth
    value: berth.placement_m
    above: 2.5
    worst: 10
    points: 15
    cause: She still had headway while she came in sideways.
    remedy: Stop her abreast of the berth first.
  - id: berth-energy
    reason: The thrusters used {value:.1f} times the energy that the berthing needs
    value: berth.energy_ratio
    above: 2
    worst: 4
    points: 8
    cause: Power goes up faster than thrust, so bursts cost more than a steady push.
    remedy: Find the thrust that just balances the wind, and make small changes about it.
