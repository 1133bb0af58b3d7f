# Three-storey steel-framed house, with walls of plywood and gypsum board on light steel studs.
#
# The model 3SH of Takeuchi and Marukawa (2007), J. Struct. Constr. Eng. AIJ 615, Table 3, which
# has just the strength that its design guide asks. The paper gives one direction, which stands
# here for both. The storey height is assumed; it fits the way that their strengths taper.
#
# A house needs no `damping`: it takes 2 % on the peak secant, or 4 % with
#   house: {viscoelastic_dampers: true}
# and it is taken to collapse at a drift of 1/30. A storey may also be given by its boards:
#   - {model: wall, panels: {plywood: 7, gypsum: 7}}
format: 1
id: steel-house
name: Three-storey steel-framed house
site: {soil_class: 2, zone_factor: 1.0, latitude: 34.735, longitude: 135.305}
x_azimuth_deg: 90

storeys:
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 110}
  - {height_m: 3.0, weight_kn: 65}

storey_model:
  x:
    - {model: wall, stiffness_kn_m: 7200, strength_kn: 98.3}
    - {model: wall, stiffness_kn_m: 5300, strength_kn: 72.5}
    - {model: wall, stiffness_kn_m: 2600, strength_kn: 35.1}
  y:
    - {model: wall, stiffness_kn_m: 7200, strength_kn: 98.3}
    - {model: wall, stiffness_kn_m: 5300, strength_kn: 72.5}
    - {model: wall, stiffness_kn_m: 2600, strength_kn: 35.1}
