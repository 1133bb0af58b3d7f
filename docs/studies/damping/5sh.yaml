# The model 5SH of Takeuchi and Marukawa (2007), Table 3. The storey heights are assumed,
# and the sheathing is inferred from the stiffness.
format: 1
id: 5sh
name: 5SH
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
storeys:
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 65}
storey_model:
  x:
    - {model: wall, stiffness_kn_m: 22300, strength_kn: 161.9, sheathing: cement}
    - {model: wall, stiffness_kn_m: 19800, strength_kn: 143.7, sheathing: cement}
    - {model: wall, stiffness_kn_m: 16300, strength_kn: 118.4, sheathing: cement}
    - {model: wall, stiffness_kn_m: 11800, strength_kn: 85.4, sheathing: cement}
    - {model: wall, stiffness_kn_m: 5800, strength_kn: 42.2, sheathing: cement}
