format: 1
id: frame-brb
name: Steel frame with brb diagonals
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
damping: {kind: mass, ratio: 0.02}
analysis: {time_step_s: 0.0025, post_yield_ratio: 0.02}
storeys: [{height_m: 4.5, weight_kn: 800}, &s {height_m: 3.8, weight_kn: 750}, *s, *s, *s]
sections:
  C1: {kind: steel_column, size: □-350x350x16, grade: SN490}
  C2: {kind: steel_column, size: H-350x350x12x19, grade: H-SA700}
  G1: {kind: steel_beam, size: H-500x200x10x16, grade: SN400, slab: one_side}
  G2: {kind: steel_beam, size: H-400x200x8x13, grade: SN490}
dampers:
  D1: {kind: brb, yield_kn: 420, post_yield_ratio: 0.02}
  D2: {kind: brb, yield_kn: 300, core_length_ratio: 0.33, area_ratio: 2, shape: falling}
frames:
  - name: Y1
    direction: x
    spans_m: [5, 7]
    columns: [C1, C1, C1, C2, C2]
    beams: [G1, G1, G1, G2, G2]
    braces: [[D1, null], [D1, null], [D1, null], [D2, null], [null, D2]]
