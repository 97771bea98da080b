format: 1
title: Turning in a narrow basin
order: 220
theory: pivot
briefing: >-
  She must go out the way she came in, and the basin is little wider than she is long. She lies close to
  the north quay, with a coaster moored on the south side. About her middle she will not fit. Click on
  the ship to mark the pivot that you choose, and then hold it.
objectives:
  - Choose a pivot that leaves room at both ends.
  - Turn to port without touching anything.
time_limit_s: 900
vessel: offshore
port: narrow-basin
start: {x_m: 0, y_m: 0, moored: false}
tasks:
  - {kind: turn, toward: port, heading_deg: 270}
weather: {wind_m_s: 5, wind_from_deg: 300}
vary: {weather: 0.3}
