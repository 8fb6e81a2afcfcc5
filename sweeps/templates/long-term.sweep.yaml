# Design loads for a life in the North Atlantic.
version: 1
ship: ship.yaml
analysis: long-term
solver: strip # quick; panel is nearer the truth at rest, and rankine under way
axes:
  speed_knots: 0
  heading: { from: 0, to: 330, step: 30 }
  sea_state: iacs-rec34-rev1 # or iacs-rec34-rev2, or { scatter: file.csv } with the columns hs,tz,weight
long_term:
  probability: [1.0e-8, 1.0e-2]
  return_period_years: 25
responses: # optional: more responses; every stress also gets a fatigue life
  # The factor is in MPa per kNm: 0.001 over the section modulus in m³, here the template ship's 9 m³.
  deck_stress: { kind: stress, x: 75, factors: { vbm: 1.1e-4 }, curve: D }
cuts: 21
