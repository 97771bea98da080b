format: 1
steps:
  - "Make good {passage.course_deg:03.0f}°: {passage.to_go_m:.0f} m to go"
rules:
  - id: alter-course
    channel: helm
    when: abs(passage.helm) > 0.15
    say: "Steer {passage.heading_deg:03.0f}°: helm {100 * abs(passage.helm):.0f}% to {passage.helm|port|starboard}"
    why: Expect rolls of {passage.best_deg:.0f}° on that heading, against {passage.expected_deg:.0f}° as she goes.
    lever: helm
    value: passage.helm
  - id: steady
    channel: helm
    when: 1
    say: Steady on {passage.heading_deg:03.0f}°
    why: She meets a wave every {wave_encounter_s:.1f} s, and her own period is {roll_period_s:.1f} s.
    lever: helm
  - id: speed
    channel: main
    when: 1
    say: Main engine {100 * passage.main:.0f}% ahead
    why: That gives {passage.speed_m_s * 1.944:.1f} kn, the best that keeps her in the safe zone.
    lever: main
    value: passage.main
  - id: ballast
    channel: ballast
    when: passage.tank_t != 0
    say: "{passage.tank_t|Press up|Strip} {tank}: {abs(passage.tank_t):.0f} t"
    why: That moves her roll period away from the sea's.
    command: fill_to
    target: "{tank_id}"
    value: passage.tank_target_t
