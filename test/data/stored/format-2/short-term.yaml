version: 1
ship: ship.yaml
analysis: short-term
# The axis over the ship splits it into variants.
axes: { loading: design, kg: [4.5, 5], heading: 135, omega: { from: 0.4, to: 1.6, step: 0.3 }, sea_state: [{ hs: 2, tz: 6 }] }
sea: { spreading: none }
cuts: [50]
responses: { bow: { kind: relative-elevation, point: [100, 0, 8], event: deck-wetness } }
operability: [{ response: roll, sigma: 4 }]
