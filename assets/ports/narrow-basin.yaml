format: 1
name: Narrow basin
depth_m: 9
quays:
  - {outline_m: [[-220, 29], [260, 29], [260, 150], [-220, 150]]}
  - {outline_m: [[-220, -190], [260, -190], [260, -82], [-220, -82]]}
ships:
  - {name: a moored coaster, x_m: 25, y_m: -74.5, heading_deg: 270, length_m: 84, beam_m: 13}
sheds:
  - {outline_m: [[-50, 48], [40, 48], [40, 72], [-50, 72]], z_m: [3, 11]}
