format: 1
title: Turning about a pivot
order: 210
theory: pivot
briefing: >-
  Turn her half a circle to port about the green ring, fifteen metres forward of her centre. Opposed
  thrusters turn a ship about her middle. A thruster working alone turns her about a point toward the
  other end, and any pivot between needs the right ratio of the two.
objectives:
  - Hold the violet pivot inside the green ring.
  - Stop the swing on the new heading, with no way on her.
advice: guided
time_limit_s: 900
vessel: offshore
port: turning-basin
start: {x_m: 0, y_m: 0, moored: false, pivot_m: 15}
tasks:
  - {kind: turn, toward: port, heading_deg: 270, pivot_m: 15}
weather: {wind_m_s: 3, wind_from_deg: 20}
vary: {weather: 0.4}
