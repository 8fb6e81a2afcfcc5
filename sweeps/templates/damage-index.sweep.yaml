# The probability of surviving a collision.
version: 1
ship: ship.yaml # with a cross-section or ultimate capacities under structure, R_L and S_G are given beside A
analysis: damage-index
axes:
  # model: solas-zonal is exact; solas-collision, marpol-collision and marpol-grounding are sampled
  damage: { model: solas-collision, samples: 10000, seed: 1 }
damage_index:
  weights: { design: 1 } # three loadings weigh 0.4, 0.4 and 0.2 by default
