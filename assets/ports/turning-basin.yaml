format: 1
name: Turning basin
depth_m: 10
quays:
  - {outline_m: [[-260, 70], [260, 70], [260, 200], [-260, 200]]}
sheds:
  - {outline_m: [[-60, 95], [20, 95], [20, 120], [-60, 120]], z_m: [3, 11]}
shoals:
  - {outline_m: [[-220, -160], [40, -160], [-10, -105], [-170, -85]], depth_m: 2.5}
ships:
  - {name: a moored coaster, x_m: 110, y_m: 62, heading_deg: 90, length_m: 70, beam_m: 12}
