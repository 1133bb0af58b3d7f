# The model 4SH of Takeuchi and Marukawa (2007), Table 3. The storey heights are assumed,
# and the sheathing is inferred from the stiffness.
format: 1
id: 4sh
name: 4SH
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
storeys:
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 65}
storey_model:
  x:
    - {model: wall, stiffness_kn_m: 17400, strength_kn: 126.6, sheathing: cement}
    - {model: wall, stiffness_kn_m: 14600, strength_kn: 105.9, sheathing: cement}
    - {model: wall, stiffness_kn_m: 10600, strength_kn: 76.9, sheathing: cement}
    - {model: wall, stiffness_kn_m: 5200, strength_kn: 37.6, sheathing: cement}
