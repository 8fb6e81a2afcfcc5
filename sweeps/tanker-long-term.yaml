# The main job: North Atlantic design loads of a tanker, full and in ballast.
version: 1
ship: ships/tanker/ship.yaml
analysis: long-term
solver: panel # nearest the towing tank at low speed; strip is ten times quicker, for a first look
axes:
  loading: [full, ballast]
  speed_knots: [0, 5]
  heading: { from: 0, to: 330, step: 30 }
  sea_state: iacs-rec34-rev1
cuts: 21
long_term:
  probability: [1.0e-8, 1.0e-2]
  profile:
    - { speed_knots: 5, weight: 1, hs: [0, 10] }
    - { speed_knots: 0, weight: 1, hs: [10, 20] }
design_waves: { method: governing } # from the seas that make each value, and each load where it is largest
responses:
  deck_stress: { kind: stress, x: 117, factors: { vbm: 3.33e-5 }, curve: D } # MPa per kNm: 1/(1000 × 30 m³)
  bridge_sway: { kind: acceleration, point: [27, 0, 36], direction: y }
  bow_wetness: { kind: relative-elevation, point: [234, 0, 23], event: deck-wetness }
  bottom_pressure: { kind: pressure, point: [117, 0, 0] }
operability:
  - { response: roll, sigma: 6 }
  - { response: bridge_sway, sigma: 1.2 }
  - { response: bow_wetness, probability: 0.05 }
