format: 1
rules:
  - id: step
    reason: The step between deck and quay reached {value:.2f} m; the limit is {limit:.2f} m
    value: abs(skid.step_m)
    above: limit.step_m
    when: skid.bridging
    worst: 2 * limit.step_m
    points: 10
    points_per_s: 0.05
    most_points: 35
    alarm: Step at the quay
    cause: Weight at the very stern both sinks and trims her, so the stern drops four times as fast as she sinks.
    remedy: Start the pumps before the skidding, and stop the skidding whenever the step grows.
  - id: step-failure
    reason: The step reached {value:.2f} m, and the skid beams gave way
    value: abs(skid.step_m)
    above: limit.step_failure_m
    when: skid.bridging
    points: 40
    fatal: true
    cause: The structure moved on faster than the ballast under it came out.
    remedy: Skid no faster than the pumps can follow.
  - id: loadout-trim
    reason: Trim reached {value:.2f}°; the limit is {limit:.2f}°
    value: abs(trim_deg)
    above: limit.trim_deg
    when: loadout.active
    worst: 2 * limit.trim_deg
    points: 10
    points_per_s: 0.05
    most_points: 35
    alarm: Trim
    cause: The water's moment about midships did not keep up with the structure's.
    remedy: As the structure goes forward, refill the tanks behind it and empty those ahead.
  - id: loadout-heel
    reason: Heel reached {value:.2f}°; the limit is {limit:.2f}°
    value: abs(heel_deg)
    above: limit.heel_deg
    when: loadout.active
    worst: 2 * limit.heel_deg
    points: 10
    points_per_s: 0.05
    most_points: 35
    alarm: Heel
    cause: The structure's weight is off the centre line, and the two sides were pumped alike.
    remedy: Take more water out on the heavy side.
  - id: loadout-slope
    reason: The deck sloped {value:.1f}°, and the structure could not be held
    value: max(abs(heel_deg), abs(trim_deg))
    above: limit.heel_failure_deg
    when: loadout.active
    points: 40
    fatal: true
    cause: Greased skidways hold almost nothing on a slope.
    remedy: Stop skidding, and level her before going on.
  - id: freeboard
    reason: Freeboard fell to {value:.2f} m; the limit is {limit:.2f} m
    value: freeboard_m
    below: limit.freeboard_m
    when: loadout.active
    points: 15
    most_points: 30
    alarm: Freeboard
    cause: She took the weight without losing as much ballast.
    remedy: Pump out a tonne for each tonne that comes aboard.
  - id: under-keel
    reason: Under-keel clearance fell to {value:.2f} m; the limit is {limit:.2f} m
    value: under_keel_m
    below: limit.under_keel_m
    when: loadout.active
    points: 15
    most_points: 30
    alarm: Under-keel clearance
    cause: Trim puts one end far deeper than the mean draught.
    remedy: Keep her on an even keel.
  - id: strength
    reason: The hull girder carried {value:.0f}% of its limit
    value: max(loadout.shear_pct, loadout.bending_pct)
    above: 100
    points: 20
    points_per_s: 0.05
    most_points: 40
    alarm: Hull strength
    cause: Water taken out far from the load keeps her level, but bends her.
    remedy: Take water out from under the structure itself.
  - id: strength-failure
    reason: The hull girder carried {value:.0f}% of its limit, and buckled
    value: max(loadout.shear_pct, loadout.bending_pct)
    above: 140
    points: 40
    fatal: true
    cause: Weight and buoyancy were far out of step along her length.
    remedy: Watch the shear and bending curves as well as the draughts.
  - id: pontoon
    reason: "{value:.0f} of the pontoon criteria were not met"
    value: loadout.pontoon_fails
    above: 0
    points: 35
    most_points: 35
    alarm: Stability
    cause: A high load, slack tanks and a low freeboard together shorten the range of stability.
    remedy: Keep her freeboard, and leave few tanks slack.
  - id: smoothness
    reason: The pumping was {value:.1f} times as uneven as the smoothest plan; full marks allow {limit:.1f}
    value: loadout.sum_squares_t2 / loadout.smoothest_t2
    above: 2.5  # the least-water plan itself is nearly twice as uneven
    worst: 6
    at_end: true
    points: 8
    cause: A few tanks did all the work, in bursts.
    remedy: Share each stage among several tanks.
