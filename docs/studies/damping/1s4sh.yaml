# The model 1S4SH of Takeuchi and Marukawa (2007), Table 3. The storey heights are assumed,
# and the sheathing is inferred from the stiffness.
format: 1
id: 1s4sh
name: 1S4SH
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
storeys:
  - {height_m: 3.0, weight_kn: 150}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 65}
storey_model:
  x:
    - {model: steel, stiffness_kn_m: 7500, yield_kn: 305.6}
    - {model: wall, stiffness_kn_m: 20500, strength_kn: 148.6, sheathing: cement}
    - {model: wall, stiffness_kn_m: 16800, strength_kn: 121.7, sheathing: cement}
    - {model: wall, stiffness_kn_m: 12000, strength_kn: 87.4, sheathing: cement}
    - {model: wall, stiffness_kn_m: 5900, strength_kn: 43.2, sheathing: cement}
