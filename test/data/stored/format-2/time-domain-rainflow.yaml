version: 1
ship: ship.yaml
analysis: time-domain
axes: { loading: design, heading: 180, sea_state: [{ hs: 1, tp: 8 }], seed: [1, 2] }
sea: { spreading: none }
cuts: [50]
responses: { deck: { kind: stress, x: 50, factors: { vbm: 1.0e-3 } } }
time_domain: { duration_s: 40, components: 30, whipping: false }
tables: [rainflow]
