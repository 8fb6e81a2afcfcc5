version: 1
ship: ship.yaml
analysis: damage-index
axes: { loading: laden, damage: { model: marpol-collision, samples: 64, seed: 1 } }
cuts: 5
