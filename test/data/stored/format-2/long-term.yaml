version: 1
ship: ship.yaml
analysis: long-term
axes: { loading: design, heading: [90, 180], omega: { from: 0.4, to: 1.6, step: 0.2 }, sea_state: [{ hs: 1.5, tz: 6 }, { hs: 1, tz: 5 }] }
sea: { spreading: none }
cuts: [50]
responses: { deck: { kind: stress, x: 50, factors: { vbm: 1.0e-3 } } }
design_waves: { responses: [vbm] }
long_term: { probability: 1.0e-4, nonlinear: { seeds: 4 } }
time_domain: { duration_s: 40, whipping: false }
