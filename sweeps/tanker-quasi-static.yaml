# The tanker poised on design waves, intact and damaged.
version: 1
ship: ships/tanker/ship.yaml
analysis: quasi-static
axes:
  damage: [intact, dc4, dc8]
  wave_height: [0, 10.2]
  heading: [180, 120]
  crest: [hogging, sagging]
