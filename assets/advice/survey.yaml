format: 1
steps:
  - Heel her with the pumps
  - Read the steady heel, and work out GM
  - Bring her upright
  - Start her rolling
  - Time the roll
  - Work out GM from the period
rules:
  - id: shift
    channel: ballast
    when: survey.pump != 0
    say: "{survey.pump|Pump to starboard until she heels 1.5°|Pump the water back}"
    why: So far {abs(survey.shifted_t):.0f} t has gone across.
    lever: heeling
    value: survey.pump
  - id: stop
    channel: ballast
    when: lever.heeling != 0
    say: Stop the heeling pumps
    lever: heeling
  - id: inclining
    channel: sums
    when: step == 1 and survey.inclining_gm_m != 0
    say: Enter {survey.inclining_gm_m:.2f} m for the inclining test
    why: GM = {abs(survey.shifted_t):.1f} × {survey.lever_m:.1f} / ({displacement_t:.0f} × tan {abs(survey.heel_deg):.2f}°).
    command: answer
    target: inclining
    value: survey.inclining_gm_m
  - id: settle
    channel: sums
    when: step == 1
    say: Wait for the heel to settle
    why: Stopping the pump leaves her swinging about her new heel.
  - id: sally
    channel: sums
    when: step == 3
    say: Sally the ship
    why: A weight is moved from side to side twice, and then she rolls freely.
    command: sally
  - id: time
    channel: sums
    when: step == 4
    say: "{sallying|Wait until she rolls freely|Time four whole rolls}"
    why: One roll is from port to starboard and back to port.
  - id: rolling
    channel: sums
    when: step == 5
    say: Enter {survey.rolling_gm_m:.2f} m for the roll test
    why: The period is {survey.period_s:.1f} s, and GM = (c·B / T)².
    command: answer
    target: rolling
    value: survey.rolling_gm_m
