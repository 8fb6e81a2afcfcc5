version: 1
ship: ship.yaml
analysis: long-term
solver: panel
panel: { size: 8, pressures: true }
axes: { loading: design, heading: 180, omega: [0.5, 0.65, 0.8], sea_state: [{ hs: 1.5, tz: 6 }] }
sea: { spreading: none }
cuts: [50]
design_waves: { responses: [vbm] }
