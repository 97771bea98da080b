format: 1
steps:
  - "Turn her to {turn.to_go_deg|port|starboard}: {abs(turn.to_go_deg):.0f}° to go"
  - Check the swing, and steady her on {turn.heading_deg:03.0f}°
rules:
  - id: choose-pivot
    channel: pivot
    when: abs(pivot_wanted_m - turn.best_pivot_m) > 1
    say: Put the pivot {abs(turn.best_pivot_m):.0f} m {turn.best_pivot_m|forward|aft} of her centre
    why: That is the quickest turn that has room.
    command: pivot_at
    value: turn.best_pivot_m
  - id: helm
    channel: helm
    when: thruster_mode > 0
    say: Helm {100 * abs(turn.helm):.0f}% to {turn.helm|port|starboard}
    why: In this mode the helm asks for the turn, and the thrust is worked out from it.
    lever: helm
    value: turn.helm
  - id: bow
    channel: bow
    when: thruster_mode < 2 and pivoting
    say: Bow thruster {100 * abs(turn.bow):.0f}% to {turn.bow|port|starboard}
    why: "The pivot is {turn.error_m:.0f} m off its mark. Pushing at one end moves it toward the other."
    lever: bow
    value: turn.bow
  - id: bow-at-rest
    channel: bow
    when: thruster_mode < 2
    say: Bow thruster {100 * abs(turn.bow):.0f}% to {turn.bow|port|starboard}
    why: She has no pivot until she turns. The ratio of the two thrusts will set it.
    lever: bow
    value: turn.bow
  - id: stern
    channel: stern
    when: thruster_mode < 2
    say: Stern thruster {100 * abs(turn.stern):.0f}% to {turn.stern|port|starboard}
    why: "Her rate of turn is {abs(turn_deg_min):.0f}° a minute."
    lever: stern
    value: turn.stern
  - id: main
    channel: main
    when: thruster_mode < 2 and (abs(turn.main) > 0.05 or lever.main != 0)
    say: Main engine {100 * abs(turn.main):.0f}% {turn.main|ahead|astern}
    why: She is making {speed_m_s:+.2f} m/s.
    lever: main
    value: turn.main
