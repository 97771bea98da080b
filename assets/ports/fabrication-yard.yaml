# A quay to the west of a barge that lies stern-to at the origin, heading east.
format: 1
name: Fabrication yard
depth_m: 6.5
quays:
  - {outline_m: [[-160, -130], [-0.3, -130], [-0.3, 130], [-160, 130]], top_m: 2.4}
sheds:
  - {outline_m: [[-130, 30], [-70, 30], [-70, 70], [-130, 70]], z_m: [2.4, 22]}
