format: 1
include: [handling]
rules:
  - id: pivot
    reason: The pivot was {value:.1f} m from its mark on average; full marks allow {limit:.1f} m
    value: turn.mean_error_m
    above: limit.pivot_m
    worst: 3 * limit.pivot_m
    points: 35
    cause: The ratio of the two thrusts sets the pivot, whatever their size.
    remedy: Set one thruster to full, and move the pivot with the other alone.
  - id: swept-area
    reason: She swept {value:.2f} times the area of the ideal turn
    value: turn.swept_ratio
    above: 1.15
    worst: 1.8
    points: 15
    cause: She gathered way, or the pivot wandered.
    remedy: Keep her speed at zero with the main engine while she turns.
  - id: turn-energy
    reason: The thrusters used {value:.1f} times the energy of the ideal turn
    value: turn.energy_ratio
    above: 1.5
    worst: 3
    points: 8
    cause: Thrust was spent on correcting earlier thrust.
    remedy: Ease the thrusters well before the new heading.
