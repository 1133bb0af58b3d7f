# The model 1S2SH of Takeuchi and Marukawa (2007), Table 3. The storey heights are assumed.
format: 1
id: 1s2sh
name: 1S2SH
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
storeys:
  - {height_m: 3.0, weight_kn: 150}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 65}
storey_model:
  x:
    - {model: steel, stiffness_kn_m: 5800, yield_kn: 249.1}
    - {model: wall, stiffness_kn_m: 5500, strength_kn: 75.5}
    - {model: wall, stiffness_kn_m: 2700, strength_kn: 36.3}
