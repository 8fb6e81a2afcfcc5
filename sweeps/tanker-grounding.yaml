# Groundings of the laden tanker by MEPC.110(49): stability, residual strength and oil outflow.
version: 1
ship: ships/tanker/ship.yaml
analysis: damage-index
axes:
  loading: full
  damage: { model: marpol-grounding, samples: 20000, seed: 1 }
