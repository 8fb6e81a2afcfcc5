# The likeliest irregular waves in which a container ship's girder loads peak, and what the other loads are then.
version: 1
ship: ships/container/ship.yaml
analysis: long-term
solver: panel
axes:
  sea_state: iacs-rec34-rev2
long_term: { probability: 1.0e-8 }
design_waves:
  method: conditioned
  responses: [{ response: vbm, heading: 180 }, vsf, hbm, torsion]
tables: [long_term, design_waves, design_wave_components, load_combination]
