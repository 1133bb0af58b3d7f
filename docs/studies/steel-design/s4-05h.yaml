# After model S4-05H of Sato et al. (2014), in x alone: the conventional design, all of SN400.
# The ranges of the sections are its Table 2, and the weight is 78,009 kN. What is assumed is as in
# the example steel8. The braces have a damper amount of 0.20.
format: 1
id: s4-05h
name: Eight-storey office of SN400
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
damping: {kind: initial, ratio: 0.02}

storeys: [
  {height_m: 5, weight_kn: 9480}, &s {height_m: 4, weight_kn: 9480}, *s, *s, *s, *s, *s,
  {height_m: 4, weight_kn: 11649},
]

sections:
  K1: &column {kind: steel_column, grade: SN400, joint: non_scalloped, size: □-550x550x50}
  K4: {<<: *column, size: □-550x550x40}
  K7: {<<: *column, size: □-550x550x36}
  C1: {<<: *column, size: □-500x500x28}
  C4: {<<: *column, size: □-500x500x22}
  C7: {<<: *column, size: □-500x500x19}
  G1: &g1 {kind: steel_beam, grade: SN400, joint: non_scalloped, slab: both_sides,
           size: H-550x300x12x19}
  G4: &g4 {<<: *g1, size: H-550x250x9x19}
  G7: &g7 {<<: *g1, size: H-500x200x9x16}
  G8: &g8 {<<: *g1, size: H-500x200x9x12}
  E1: &edge {<<: *g1, slab: one_side}
  E4: {<<: *g4, slab: one_side}
  E7: {<<: *g7, slab: one_side}
  E8: {<<: *g8, slab: one_side}
  S1: {<<: *edge, size: H-550x300x12x25}
  S4: {<<: *edge, size: H-550x250x12x28}
  S7: {<<: *edge, size: H-500x200x12x19}
  S8: {<<: *edge, size: H-500x200x9x19}

dampers:
  B1: {kind: brb, shape: chevron, core_area_mm2: 16847}
  B2: {kind: brb, shape: chevron, core_area_mm2: 14446}

frames:
  - &braced
    name: A
    direction: x
    spans_m: [8, 6, 6, 6, 6, 6, 8]
    tributary_width_m: 6.1
    columns: [
      &low [C1, C1, K1, K1, K1, K1, C1, C1], *low, *low,
      &mid [C4, C4, K4, K4, K4, K4, C4, C4], *mid, *mid,
      &top [C7, C7, K7, K7, K7, K7, C7, C7], *top,
    ]
    beams: [
      &a1 [E1, E1, E1, S1, E1, E1, E1], *a1, *a1,
      &a4 [E4, E4, E4, S4, E4, E4, E4], *a4, *a4,
      [E7, E7, E7, S7, E7, E7, E7],
      [E8, E8, E8, S8, E8, E8, E8],
    ]
    braces: [
      [null, null, B1, null, B1, null, null],
      &b [null, null, B2, null, B2, null, null], *b, *b, *b, *b, *b, *b,
    ]
  - &ends
    name: B
    direction: x
    spans_m: [8, 30, 8]
    tributary_width_m: 11
    columns: [C1, C1, C1, C4, C4, C4, C7, C7]
    beams: [
      &b1 [G1, null, G1], *b1, *b1,
      &b4 [G4, null, G4], *b4, *b4,
      [G7, null, G7],
      [G8, null, G8],
    ]
  - {<<: *braced, name: C, tributary_width_m: 12.2, braces: null,
     columns: [&c1 [C1, K1, K1, K1, K1, K1, K1, C1], *c1, *c1, *mid, *mid, *mid, *top, *top],
     beams: [G1, G1, G1, G4, G4, G4, G7, G8]}
  - {<<: *ends, name: D}
  - {<<: *braced, name: E}
