version: 1
ship: ship.yaml
analysis: time-domain
axes: { loading: design, damage: holed, heading: 90, sea_state: [{ hs: 0.3, tp: 8 }, { hs: 5, tp: 8 }], seed: [1, 2, 3] }
sea: { spreading: none }
cuts: [50]
time_domain: { duration_s: 20, series: [1], sample_s: 2, components: 30, capsize_deg: 4 }
