# The probability of surviving a collision.
version: 1
ship: ship.yaml # with a cross-section or ultimate capacities under structure, R_L and S_G are given beside A
analysis: damage-index
axes:
  # model: solas-zonal is exact; solas-collision, marpol-collision and marpol-grounding are sampled
  damage: { model: solas-collision, samples: 10000, seed: 1 }
# A verdict needs a loading at each of SOLAS's draughts: deepest, light, and 0.6 of the way from light to deepest.
# Three loadings weigh 0.4, 0.4 and 0.2, the lightest last, and any other number alike. Or:
# damage_index: { weights: { deepest: 0.4, partial: 0.4, light: 0.2 } }
