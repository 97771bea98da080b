# A straight quay to the north of a ship that lies at the origin, heading east.
format: 1
name: Heavy-lift berth
depth_m: 12
quays:
  - {outline_m: [[-90, 12.8], [230, 12.8], [230, 130], [-90, 130]], top_m: 3.5}
fenders_m: [[26, 12.8], [40, 12.8], [54, 12.8], [68, 12.8], [82, 12.8], [96, 12.8], [110, 12.8]]
sheds:
  - {outline_m: [[-20, 62], [40, 62], [40, 88], [-20, 88]], z_m: [3.5, 12]}
  - {outline_m: [[130, 58], [200, 58], [200, 84], [130, 84]], z_m: [3.5, 11]}
