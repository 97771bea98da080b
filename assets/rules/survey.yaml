format: 1
rules:
  - id: inclining
    reason: The GM from the inclining test was {value:.0f}% out
    value: survey.inclining_error_pct
    above: 4
    worst: 18
    points: 45
    cause: A heel read while she still swings, or one too small to read well, goes straight into the answer.
    remedy: Heel her a degree and a half, stop the pump, and wait. Then GM = w·d / (Δ·tan θ).
  - id: rolling
    reason: The GM from the roll period was {value:.0f}% out
    value: survey.rolling_error_pct
    above: 7
    worst: 25
    points: 45
    cause: GM goes as one over the period squared, so an error in timing counts twice.
    remedy: Time four whole rolls, from port to port, and divide. Then GM = (c·B / T)².
  - id: survey-heel
    reason: Heel reached {value:.1f}°, and the small-angle formula no longer holds
    value: abs(heel_deg)
    above: limit.heel_failure_deg
    when: survey.active
    points: 15
    most_points: 15
    alarm: Heel
    cause: The metacentre moves as she heels.
    remedy: One to three degrees is enough.
