version: 1
ship: ship.yaml
analysis: long-term
axes: { loading: design, heading: 180, omega: { from: 0.4, to: 1.6, step: 0.2 }, sea_state: [{ hs: 1.5, tz: 6 }] }
sea: { spreading: none }
cuts: [50]
design_waves: { method: conditioned, responses: [vbm] }
fatigue: { details: { side: { point: [50, 5, 2], factors: { vbm: 1.0e-3, pressure: 1 } } } }
tables: [design_waves, design_wave_components, fatigue]
