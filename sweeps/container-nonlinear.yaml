# Hogging and sagging of a flared ship as head waves grow, with slamming and whipping.
version: 1
ship: ships/container/ship.yaml
analysis: time-domain
solver: rankine
axes:
  froude: 0.1
  heading: 180
  wave_length_ratio: 1
  wave_height: [2, 6, 10, 14]
responses:
  deck_stress: { kind: stress, x: 135, factors: { vbm: 3.0e-5 } } # MPa per kNm
  bow_acceleration: { kind: acceleration, point: [260, 0, 24], direction: z }
  bow_immersion: { kind: relative-elevation, point: [270, 0, 24] }
time_domain: { duration_s: 300 }
