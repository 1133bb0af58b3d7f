format: 1
id: storeys-oil
name: Storey model with oil dampers
site: {soil_class: 2, zone_factor: 1.0}
x_azimuth_deg: 90
damping: {kind: mass, ratio: 0.02}
analysis: {time_step_s: 0.0025, post_yield_ratio: 0.02}
storeys: [{height_m: 4.5, weight_kn: 800}, &s {height_m: 3.8, weight_kn: 750}, *s, *s, *s]
dampers:
  D1: {kind: oil, damping_kn_s_m: 5000, stiffness_kn_m: 60000, relief_kn: 250, relief_ratio: 0.05}
  D2: {kind: oil, damping_kn_s_m: 3000, stiffness_kn_m: 40000, relief_kn: 150, relief_ratio: 0.02}
storey_model:
  x:
    - {model: steel, stiffness_kn_m: 45000, yield_kn: 900, post_yield_ratio: 0.05, dampers: [D1, D2]}
    - {model: steel, stiffness_kn_m: 42000, yield_kn: 820, post_yield_ratio: 0.05, dampers: [D1]}
    - {model: steel, stiffness_kn_m: 36000, yield_kn: 700, post_yield_ratio: 0.05, dampers: [D1]}
    - {model: steel, stiffness_kn_m: 28000, yield_kn: 540, post_yield_ratio: 0.05, dampers: [D2]}
    - {model: steel, stiffness_kn_m: 18000, yield_kn: 320, post_yield_ratio: 0.05, dampers: []}
