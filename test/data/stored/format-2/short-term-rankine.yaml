version: 1
ship: ship.yaml
analysis: short-term
solver: rankine
panel: { size: 10 }
axes: { loading: design, froude: 0.15, heading: 180, omega: [0.5, 0.65, 0.8], sea_state: [{ hs: 1.5, tz: 6 }] }
sea: { spreading: none }
cuts: [50]
tables: [rao, short_term, mean_drift, added_resistance]
