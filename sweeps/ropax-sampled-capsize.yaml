# A night's work: each sampled collision in a sea drawn as SOLAS assumes it. Raise samples on a cluster.
version: 1
ship: ships/ropax/ship.yaml
analysis: time-domain
axes:
  loading: deepest
  damage: { model: solas-collision, samples: 100, seed: 1 }
  heading: breach-side
  sea_state: { sample: solas }
cuts: [75]
