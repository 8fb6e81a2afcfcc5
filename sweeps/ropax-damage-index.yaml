# Will she float, and will she break? Sampled SOLAS collisions at three draughts.
version: 1
ship: ships/ropax/ship.yaml
analysis: damage-index
axes:
  damage: { model: solas-collision, samples: 100000, seed: 1 }
