# School gymnasium of the 1970s, a steel hall on a concrete storey, before any retrofit.
#
# After Takeuchi, Tsutsumi, Kumagai and Ogawa (2010), J. Struct. Constr. Eng. AIJ: 42 m long (x)
# and 32 m wide (y), under an arched truss roof. The hall's figures are those of their Tables 2
# to 5. The rest was in figures that we lack, or is not in the paper, and is assumed:
# - the lower storey: its weight from their mass ratio of 3.7, and walls in both directions;
# - the roof's own periods, roughly from the members of their Table 1;
# - what the ceiling and the lights withstand. Ask their makers, or an engineer, for your own.
format: 1
id: gymnasium
name: School gymnasium (1970s)
site: {soil_class: 2, zone_factor: 1.0, latitude: 34.716, longitude: 135.262}
x_azimuth_deg: 90
damping: {kind: initial, ratio: 0.02}

storeys:
  - {height_m: 4.0, weight_kn: 4900}
  - {height_m: 5.0, weight_kn: 1696}   # to the eaves; the weight includes the roof

storey_model:
  x:
    - {model: takeda, stiffness_kn_m: 4000000, crack_kn: 6000, yield_kn: 12000, yield_stiffness_ratio: 0.25,
       post_yield_ratio: 0, failure: shear}
    - model: hall
      stiffness_kn_m: 5020    # of the frame alone
      yield_kn: 561
      yield_mm: 82
      braces: {stiffness_kn_m: 48000, yield_kn: 624, slenderness: 339}   # with the frame, 689 kN at 13 mm
      ductility_index: 1.3    # F: the joints are weaker than the members
      shape_factor: 1.5       # Fes
      ai: 1.56
  y:
    - {model: takeda, stiffness_kn_m: 3000000, crack_kn: 4500, yield_kn: 9000, yield_stiffness_ratio: 0.25,
       post_yield_ratio: 0, failure: shear}
    - model: hall
      stiffness_kn_m: 46600
      yield_kn: 3090
      yield_mm: 47
      ductility_index: 1.3
      shape_factor: 1.5
      ai: 1.56
      index_weight_kn: 2814   # with the lower storey's share, since the columns run through both

gymnasium:
  along: x
  length_m: 42
  span_m: 32
  roof: {shape: cylindrical, rise_m: 4.287, weight_kn: 1400, period_across_s: 0.12, period_along_s: 0.25}
  fittings:
    - {name: ceiling, horizontal_m_s2: 4.0, vertical_m_s2: 5.0}
    - {name: lights, horizontal_m_s2: 10.0, vertical_m_s2: 10.0}
