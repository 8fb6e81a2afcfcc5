# Lifetime hogging and sagging of a flared ship at every cut, with whipping, from simulated episodes of the North Atlantic.
version: 1
ship: ships/container/ship.yaml
analysis: long-term
solver: panel
axes:
  heading: { from: 0, to: 330, step: 30 }
  sea_state: iacs-rec34-rev2
long_term: { probability: 1.0e-8, nonlinear: { seeds: 20 } }
tables: [long_term, nonlinear_long_term, rule_loads]
