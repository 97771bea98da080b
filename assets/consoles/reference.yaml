# The reference console. Copy this file to `consoles/` in your data folder to change it.
format: 1
baud: 115200
inputs:
  L1: {action: slew, dead_zone: 0.06, invert: true}
  L2: {action: luff, dead_zone: 0.06}
  L3: {action: hoist, dead_zone: 0.06}
  L4: {action: heeling, dead_zone: 0.06}
  L5: {action: bow, dead_zone: 0.06, invert: true}
  L6: {action: stern, dead_zone: 0.06, invert: true}
  S1: {action: hook}
  S2: {action: next_crane}
  S3: {action: accept}
  STOP: {action: stop}
outputs:
  G1: {value: heel_deg, low: -5, high: 5}
  G2: {value: load_pct, low: 0, high: 125}
  LAMP1: {value: heeling_flow_t_h != 0}
  LAMP2: {value: alarms > 0}
  BUZZ: {value: alarms > 0}
