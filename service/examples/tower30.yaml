# Thirty-storey steel office with braces below and viscous dampers above.
#
# After model HD15 of Soeta (2024, chapter 2): 121.5 m high on a plan of 38.4 x 32 m, with
# buckling-restrained braces in storeys 1 to 15 and Maxwell dampers in 16 to 30. From the thesis
# come the storeys, the ranges of the sections, the damping, and the dampers' amounts: a yield shear
# of 0.025 times the weight and 57,876 kN s/m in storey 1, falling every five storeys with the
# design shear, and a series stiffness of 4.5 times the viscosity. Its bare frame has a period of
# 4.46 s in x; this file gives 4.55 s.
#
# Assumed, since the drawings are lost: floors of 8 kN/m2 and a roof of 10; SN490 and joints
# without scallops; which section stands in which storey; pairs of braces in the second and fifth
# bays of Y2 and Y3; a stroke of 100 mm; fixed bases where the thesis has piles. The thesis gives
# nothing of direction y, whose long beams are invented, with the same dampers in the core.
format: 1
id: tower30
name: Thirty-storey tower
site: {soil_class: 2, zone_factor: 1.0, latitude: 34.690, longitude: 135.196}
x_azimuth_deg: 90
damping: {kind: initial, ratio: 0.02} # of the bare frame

storeys: [
  {height_m: 5.5, weight_kn: 9830}, &s {height_m: 4, weight_kn: 9830}, *s, *s, *s, *s, *s, *s, *s, *s,
  *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s, *s,
  {height_m: 4, weight_kn: 12290},
]

# The digit counts groups of five storeys from the bottom.
sections:
  # Inner and outer columns
  I1: &column {kind: steel_column, grade: SN490, joint: non_scalloped, size: □-600x600x50}
  I2: {<<: *column, size: □-600x600x45}
  I3: {<<: *column, size: □-600x600x40}
  I4: {<<: *column, size: □-600x600x32}
  I5: {<<: *column, size: □-600x600x28}
  I6: {<<: *column, size: □-600x600x22}
  O1: {<<: *column, size: □-550x550x50}
  O2: {<<: *column, size: □-550x550x45}
  O3: {<<: *column, size: □-550x550x40}
  O4: {<<: *column, size: □-550x550x32}
  O5: {<<: *column, size: □-550x550x28}
  O6: {<<: *column, size: □-550x550x22}
  # Beams inside, on the edge, and across the offices in y
  G1: &g1 {kind: steel_beam, grade: SN490, joint: non_scalloped, slab: both_sides,
           size: H-600x250x12x25}
  G2: &g2 {<<: *g1, size: H-600x250x12x25}
  G3: &g3 {<<: *g1, size: H-600x250x12x22}
  G4: &g4 {<<: *g1, size: H-600x200x12x25}
  G5: &g5 {<<: *g1, size: H-600x200x12x22}
  G6: &g6 {<<: *g1, size: H-600x200x12x19}
  E1: {<<: *g1, slab: one_side}
  E2: {<<: *g2, slab: one_side}
  E3: {<<: *g3, slab: one_side}
  E4: {<<: *g4, slab: one_side}
  E5: {<<: *g5, slab: one_side}
  E6: {<<: *g6, slab: one_side}
  L1: {<<: *g1, size: H-850x300x16x28}
  L2: {<<: *g1, size: H-850x300x16x25}
  L3: {<<: *g1, size: H-850x300x16x22}

# Of one brace, along its axis. Four pairs share a storey's amount.
dampers:
  B0: &brace {kind: brb, shape: chevron, core_length_ratio: 0.333, area_ratio: 2,
              yield_kn: 1850} # in the tall first storey
  B1: {<<: *brace, yield_kn: 1490}
  B2: {<<: *brace, yield_kn: 1440}
  B3: {<<: *brace, yield_kn: 1330}
  V4: {kind: maxwell, shape: chevron, damping_kn_s_m: 14510, stiffness_kn_m: 65295}
  V5: {kind: maxwell, shape: chevron, damping_kn_s_m: 11570, stiffness_kn_m: 52065}
  V6: {kind: maxwell, shape: chevron, damping_kn_s_m: 7590, stiffness_kn_m: 34155}

frames:
  - &edge_x
    name: Y1
    direction: x
    spans_m: [6.4, 6.4, 6.4, 6.4, 6.4, 6.4]
    tributary_width_m: 6.4
    columns: &outer [
      O1, O1, O1, O1, O1, O2, O2, O2, O2, O2,
      O3, O3, O3, O3, O3, O4, O4, O4, O4, O4,
      O5, O5, O5, O5, O5, O6, O6, O6, O6, O6,
    ]
    beams: [
      E1, E1, E1, E1, E1, E2, E2, E2, E2, E2,
      E3, E3, E3, E3, E3, E4, E4, E4, E4, E4,
      E5, E5, E5, E5, E5, E6, E6, E6, E6, E6,
    ]
  - &core_x
    <<: *edge_x
    name: Y2
    tributary_width_m: 9.6
    columns: [
      &x1 [O1, I1, I1, I1, I1, I1, O1], *x1, *x1, *x1, *x1,
      &x2 [O2, I2, I2, I2, I2, I2, O2], *x2, *x2, *x2, *x2,
      &x3 [O3, I3, I3, I3, I3, I3, O3], *x3, *x3, *x3, *x3,
      &x4 [O4, I4, I4, I4, I4, I4, O4], *x4, *x4, *x4, *x4,
      &x5 [O5, I5, I5, I5, I5, I5, O5], *x5, *x5, *x5, *x5,
      &x6 [O6, I6, I6, I6, I6, I6, O6], *x6, *x6, *x6, *x6,
    ]
    beams: [
      G1, G1, G1, G1, G1, G2, G2, G2, G2, G2,
      G3, G3, G3, G3, G3, G4, G4, G4, G4, G4,
      G5, G5, G5, G5, G5, G6, G6, G6, G6, G6,
    ]
    braces: [
      [null, B0, null, null, B0, null], &d1 [null, B1, null, null, B1, null], *d1, *d1, *d1,
      &d2 [null, B2, null, null, B2, null], *d2, *d2, *d2, *d2,
      &d3 [null, B3, null, null, B3, null], *d3, *d3, *d3, *d3,
      &d4 [null, V4, null, null, V4, null], *d4, *d4, *d4, *d4,
      &d5 [null, V5, null, null, V5, null], *d5, *d5, *d5, *d5,
      &d6 [null, V6, null, null, V6, null], *d6, *d6, *d6, *d6,
    ]
  - {<<: *core_x, name: Y3}
  - {<<: *edge_x, name: Y4}
  - &edge_y
    name: X1
    direction: y
    spans_m: [12.8, 6.4, 12.8]
    tributary_width_m: 3.2
    columns: *outer
    beams: [
      &b1 [L1, G1, L1], *b1, *b1, *b1, *b1,
      &b2 [L1, G2, L1], *b2, *b2, *b2, *b2,
      &b3 [L2, G3, L2], *b3, *b3, *b3, *b3,
      &b4 [L2, G4, L2], *b4, *b4, *b4, *b4,
      &b5 [L3, G5, L3], *b5, *b5, *b5, *b5,
      &b6 [L3, G6, L3], *b6, *b6, *b6, *b6,
    ]
  - &core_y
    <<: *edge_y
    name: X2
    tributary_width_m: 6.4
    columns: [
      &y1 [O1, I1, I1, O1], *y1, *y1, *y1, *y1,
      &y2 [O2, I2, I2, O2], *y2, *y2, *y2, *y2,
      &y3 [O3, I3, I3, O3], *y3, *y3, *y3, *y3,
      &y4 [O4, I4, I4, O4], *y4, *y4, *y4, *y4,
      &y5 [O5, I5, I5, O5], *y5, *y5, *y5, *y5,
      &y6 [O6, I6, I6, O6], *y6, *y6, *y6, *y6,
    ]
    braces: [
      [null, B0, null], &e1 [null, B1, null], *e1, *e1, *e1,
      &e2 [null, B2, null], *e2, *e2, *e2, *e2,
      &e3 [null, B3, null], *e3, *e3, *e3, *e3,
      &e4 [null, V4, null], *e4, *e4, *e4, *e4,
      &e5 [null, V5, null], *e5, *e5, *e5, *e5,
      &e6 [null, V6, null], *e6, *e6, *e6, *e6,
    ]
  - {<<: *core_y, name: X3}
  - {<<: *core_y, name: X4, braces: null}
  - {<<: *core_y, name: X5}
  - {<<: *core_y, name: X6}
  - {<<: *edge_y, name: X7}
