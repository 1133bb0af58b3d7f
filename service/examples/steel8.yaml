# Eight-storey steel office with braces: start here for steel and dampers.
#
# After model mix-500 of Sato et al. (2014): columns of H-SA700, beams whose grade follows their
# stress, and eight buckling-restrained braces a storey. From the paper come the storeys, the spans,
# the weight of 79,771 kN, the ranges of the sections, where H-SA700 stands, the braces, the damping
# and the criteria. Its periods in x are 1.31 s bare and 0.78 s with the braces.
#
#   E +-------+-----+=====+-----+=====+-----+-------+        north (+y)
#     #       |     |     |     |     |     |       # 8          ^
#   D +-------+     |     |     |     |     +-------+            |
#     |       |     |     |     |     |     |       | 8          +--> east (+x)
#   C +-------+-----+-----+-----+-----+-----+-------+
#     |       |     |     |     |     |     |       | 8      = and # are braced bays.
#   B +-------+     |     |     |     |     +-------+
#     #       |     |     |     |     |     |       # 8
#   A +-------+-----+=====+-----+=====+-----+-------+
#     1   8   2  6  3  6  4  6  5  6  6  6  7   8   8
#
# Assumed, since the drawings are lost: the order of the spans; the bays and the shape of the
# braces; which section of a range stands where; the grades below H-SA700; each floor's share of the
# weight; joints without scallops; fixed bases. The paper analyses x alone, so y is invented.
format: 1
id: steel8
name: Eight-storey steel office
site: {soil_class: 2, zone_factor: 1.0, latitude: 34.683, longitude: 135.187}
x_azimuth_deg: 90
damping: {kind: initial, ratio: 0.02}   # of the bare frame; the dampers add their own

storeys:
  - {height_m: 5, weight_kn: 9700}
  - {height_m: 4, weight_kn: 9700}
  - {height_m: 4, weight_kn: 9700}
  - {height_m: 4, weight_kn: 9700}
  - {height_m: 4, weight_kn: 9700}
  - {height_m: 4, weight_kn: 9700}
  - {height_m: 4, weight_kn: 9700}
  - {height_m: 4, weight_kn: 11871}     # the roof, with its plant

# The digit is the lowest storey in which a section stands.
# &name marks an entry; <<: *name copies it, and the keys beside it replace the copied ones.
sections:
  # Columns on lines 3 to 6, which carry the long beams, and those between two beams of H-SA700
  K1: &column
    kind: steel_column
    size: □-500x500x50    # depth, width and wall in mm; BOX-500x500x50 is the same
    grade: H-SA700        # from SN400 up; yield_n_mm2 would replace the grade's strength
    joint: non_scalloped  # sets the fatigue life; or scalloped, or high_performance
  K4: {<<: *column, size: □-450x450x45}
  K7: {<<: *column, size: □-400x400x35}
  # The other columns
  C1: {<<: *column, size: □-450x450x36}
  C4: {<<: *column, size: □-400x400x28}
  C7: {<<: *column, size: □-400x400x19}
  C8: {<<: *column, size: □-400x400x16, grade: SA440}   # the corners of the top storey

  # Inner beams
  G1: &inner
    kind: steel_beam
    size: H-650x300x14x25 # depth, width, web and flange in mm
    grade: SA440
    joint: non_scalloped
    slab: both_sides      # doubles the stiffness
  G4: &g4 {<<: *inner, size: H-650x250x14x22, grade: TMCP385}
  G7: &g7 {<<: *inner, size: H-600x200x12x19, grade: TMCP385}
  G8: &g8 {<<: *inner, size: H-550x200x12x16, grade: SN490}
  H1: {<<: *inner, grade: H-SA700}
  H4: {<<: *g4, grade: H-SA700}
  # Edge beams
  E1: &edge {<<: *inner, slab: one_side}
  E4: {<<: *g4, slab: one_side}
  E7: {<<: *g7, slab: one_side}
  E8: {<<: *g8, slab: one_side}
  # Edge beams beside the braces, which bend them most
  R1: {<<: *edge, grade: H-SA700}
  S1: {<<: *edge, size: H-650x300x16x32, grade: H-SA700}
  S4: {<<: *edge, size: H-650x250x16x30, grade: H-SA700}
  S7: {<<: *edge, size: H-600x200x12x28}
  S8: {<<: *edge, size: H-550x200x12x19}
  # Beams of 16 m
  L1: {<<: *inner, size: H-850x300x19x28, grade: TMCP385}
  L4: {<<: *inner, size: H-800x300x16x25, grade: SN490}
  L7: {<<: *inner, size: H-750x250x16x28, grade: SN490}

# Each entry describes one brace, along its axis. The eight of a storey yield together at a shear
# of 0.20 times the building's weight, so a core has 0.20 x 79,771 kN / (8 cos(slope) x 225 N/mm2).
dampers:
  BX1: &brace
    kind: brb               # or maxwell, or oil: see the example tower30
    shape: chevron          # a pair that meets under the beam; or v, rising, falling
    core_area_mm2: 17227    # or yield_kn
    yield_n_mm2: 225        # LY225
    core_length_ratio: 0.25 # only this share of the length stretches
    ductility_limit: 11     # past either limit, the brace is to be replaced
    fatigue_limit: 0.5
  BX2: {<<: *brace, core_area_mm2: 14772}
  BY1: {<<: *brace, core_area_mm2: 14188}
  BY2: {<<: *brace, core_area_mm2: 12535}

# `columns`, `beams` and `braces` have an entry per storey, bottom up: one name for the whole
# storey, or a list from left to right with null where there is none. *name repeats a marked list.
frames:
  - &braced_x
    name: A
    direction: x
    spans_m: [8, 6, 6, 6, 6, 6, 8]
    tributary_width_m: 6.1
    columns: [
      &low [C1, C1, K1, K1, K1, K1, C1, C1], *low, *low,
      &mid [C4, C4, K4, K4, K4, K4, C4, C4], *mid, *mid,
      &top [C7, C7, K7, K7, K7, K7, C7, C7],
      [C8, C7, K7, K7, K7, K7, C7, C8],
    ]
    beams: [
      &a1 [E1, R1, E1, S1, E1, R1, E1], *a1, *a1,
      &a4 [E4, E4, E4, S4, E4, E4, E4], *a4, *a4,
      [E7, E7, E7, S7, E7, E7, E7],
      [E8, E8, E8, S8, E8, E8, E8],
    ]
    braces: [
      [null, null, BX1, null, BX1, null, null],
      &bx [null, null, BX2, null, BX2, null, null], *bx, *bx, *bx, *bx, *bx, *bx,
    ]
  - &ends_x                 # two portals, with no column between them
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
  - name: C
    direction: x
    spans_m: [8, 6, 6, 6, 6, 6, 8]
    tributary_width_m: 12.2
    columns: [&c1 [C1, K1, K1, K1, K1, K1, K1, C1], *c1, *c1, *mid, *mid, *mid, *top, *top]
    beams: [H1, H1, H1, &c4 [G4, G4, H4, H4, H4, G4, G4], *c4, *c4, G7, G8]
  - {<<: *ends_x, name: D}
  - {<<: *braced_x, name: E}

  - &braced_y
    name: "1"
    direction: y
    spans_m: [8, 8, 8, 8]
    tributary_width_m: 4
    columns: [C1, C1, C1, C4, C4, C4, C7, [C8, C7, C7, C7, C8]]
    beams: [E1, E1, E1, E4, E4, E4, E7, E8]
    braces: [
      [BY1, null, null, BY1],
      &by [BY2, null, null, BY2], *by, *by, *by, *by, *by, *by,
    ]
  - &plain_y
    name: "2"
    direction: y
    spans_m: [8, 8, 8, 8]
    tributary_width_m: 7
    columns: [&y2 [C1, C1, K1, C1, C1], *y2, *y2, C4, C4, C4, C7, C7]
    beams: [G1, G1, G1, G4, G4, G4, G7, G8]
  - &long_y
    name: "3"
    direction: y
    spans_m: [16, 16]
    tributary_width_m: 6
    columns: [K1, K1, K1, K4, K4, K4, K7, K7]
    beams: [L1, L1, L1, L4, L4, L4, L7, L7]
  - {<<: *long_y, name: "4"}
  - {<<: *long_y, name: "5"}
  - {<<: *long_y, name: "6"}
  - {<<: *plain_y, name: "7"}
  - {<<: *braced_y, name: "8"}

# The paper's Table 1, which also applies where a file has no criteria. Change a limit, leave one
# out, or add a row; `criteria: []` checks nothing. A row that is failed raises the priority of
# inspection to at least its own. A limit of 0 means no yielding.
criteria:
  - name: great                     # twice the very rare earthquake of the code
    priority: medium
    drift: 1/75
    ductility: 0                    # of member ends, but for those of H-SA700
    plastic_ratio: 0                # their cumulative plastic rotation over that at yield
    high_strength_ductility: 0      # the same two for H-SA700
    high_strength_plastic_ratio: 0
    damper_ductility: 5
  - name: extreme                   # three times
    priority: high
    drift: 1/55
    ductility: 3
    plastic_ratio: 15
    high_strength_ductility: 2
    high_strength_plastic_ratio: 3
    damper_ductility: 11
