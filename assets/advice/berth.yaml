format: 1
steps:
  - Stop her abreast of the berth, and parallel to it
  - "Bring her in sideways: {berth.off_m:.1f} m to go"
  - Make fast
rules:
  - id: make-fast
    channel: lines
    when: berth.ready
    say: Make fast
    why: She is alongside, and all but stopped.
    command: make_fast
  - id: let-go
    channel: lines
    when: moored
    say: Let go
    why: She is not at her berth.
    command: let_go
  - id: manual
    channel: mode
    when: thruster_mode > 0
    say: Go back to manual
    why: The hint and automatic modes turn her on the spot. They do not move her sideways.
    command: thruster_mode
  - id: bow
    channel: bow
    when: 1
    say: Bow thruster {100 * abs(berth.bow):.0f}% to {berth.bow|port|starboard}
    why: "The berth is {abs(berth.along_m):.0f} m {berth.along_m|ahead|astern} and {berth.off_m:.1f} m off. Touch at under {limit.berthing_m_s:.2f} m/s."
    lever: bow
    value: berth.bow
  - id: stern
    channel: stern
    when: 1
    say: Stern thruster {100 * abs(berth.stern):.0f}% to {berth.stern|port|starboard}
    why: "Her heading is {abs(berth.to_go_deg):.1f}° off the quay's."
    lever: stern
    value: berth.stern
  - id: main
    channel: main
    when: abs(berth.main) > 0.05 or lever.main != 0
    say: Main engine {100 * abs(berth.main):.0f}% {berth.main|ahead|astern}
    why: She is making {speed_m_s:+.2f} m/s.
    lever: main
    value: berth.main
