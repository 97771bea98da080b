format: 1
name: Supply base
depth_m: 9
quays:
  - {outline_m: [[-260, 10.8], [200, 10.8], [200, 130], [-260, 130]]}
fenders_m: [[-36, 10.8], [-24, 10.8], [-12, 10.8], [0, 10.8], [12, 10.8], [24, 10.8], [36, 10.8]]
ships:
  - {name: a moored coaster, x_m: 92, y_m: 3.5, heading_deg: 90, length_m: 70, beam_m: 12}
  - {name: a moored tug, x_m: -76, y_m: 4.5, heading_deg: 90, length_m: 32, beam_m: 10}
shoals:
  - {outline_m: [[-40, -170], [200, -170], [170, -95], [10, -105]], depth_m: 2.5}
sheds:
  - {outline_m: [[-60, 36], [10, 36], [10, 60], [-60, 60]], z_m: [3, 11]}
