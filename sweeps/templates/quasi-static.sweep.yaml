# The ship poised on frozen waves, intact and damaged.
version: 1
ship: ship.yaml
analysis: quasi-static
axes:
  damage: [intact, side]
  wave_height: [0, 7] # crest to trough; 0 is still water
  heading: [180, 135]
  wave_length: design # L·|cos(heading)|, or metres
  crest: [hogging, sagging] # or a phase in degrees
quasi_static: { profile: cosine, elastic: false }
