# Rules of every exercise. A scenario amends one by giving the same id.
format: 1
rules:
  - id: capsize
    reason: She capsized
    value: capsized
    above: 0
    points: 100
    fatal: true
    cause: The heeling moment was more than the greatest righting moment, so nothing could bring her back.
    remedy: Keep the heeling lever well under the top of the GZ curve.
  - id: nothing-done
    reason: No order was given in ten minutes
    value: time_s
    above: 600
    when: orders == 0
    points: 100
    fatal: true
    cause: The job does not do itself.
    remedy: Press F1 for the keys, and follow the advice panel.
  - id: cargo-lost
    reason: Cargo went over the side
    value: cargo_lost
    above: 0
    points: 50
    fatal: true
    cause: Cargo that is not lashed stays put only while friction beats the slope of the deck.
    remedy: Keep her upright while unlashed cargo is on deck.
  - id: cargo-sliding
    reason: Cargo slid at {value:.2f} m/s
    value: sliding_m_s
    above: 0.06
    for_s: 1.4
    worst: 0.3
    points: 12
    most_points: 24
    alarm: Cargo sliding
    cause: The sideways pull, from heel or from a wire off plumb, beat the friction under the piece.
    remedy: Plumb the hook over the piece before taking weight, and keep her upright.
  - id: advice
    reason: Advice was asked for {value:.0f} times
    value: hints
    above: 0
    worst: 10
    at_end: true
    points: 20
    cause: Each request for advice costs two points.
    remedy: Play the exercise with guided advice until the steps are familiar.
  - id: water
    reason: "{value:.0f} t of ballast was moved; full marks allow {limit:.0f} t"
    value: ballast_moved_t
    above: 1.25 * ballast_optimal_t + 30
    worst: 2.5 * ballast_optimal_t + 100
    at_end: true
    points: 15
    cause: Water pumped too far has to be pumped back, which costs time and swings the heel both ways.
    remedy: Work out the ballast beforehand, and stop the pump a little before she comes upright.
  - id: time
    reason: The job took {value / 60:.0f} min; full marks allow {limit / 60:.0f} min
    value: time_s
    above: 1.5 * optimal_time_s + 60
    worst: 3 * optimal_time_s + 120
    at_end: true
    points: 15
    cause: The slowest machine sets the pace, and it stood idle for much of the time.
    remedy: Keep the pumps or thrusters working while you line up the next move.
