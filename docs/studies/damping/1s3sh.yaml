# The model 1S3SH of Takeuchi and Marukawa (2007), Table 3. The storey heights are assumed.
format: 1
id: 1s3sh
name: 1S3SH
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
storeys:
  - {height_m: 3.0, weight_kn: 150}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 65}
storey_model:
  x:
    - {model: steel, stiffness_kn_m: 7600, yield_kn: 305.5}
    - {model: wall, stiffness_kn_m: 8700, strength_kn: 118.3}
    - {model: wall, stiffness_kn_m: 6300, strength_kn: 85.2}
    - {model: wall, stiffness_kn_m: 3100, strength_kn: 41.6}
