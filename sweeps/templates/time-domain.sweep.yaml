# Nonlinear motions and loads in irregular seas, intact and flooding through a breach.
version: 1
ship: ship.yaml
analysis: time-domain
solver: panel # nearest the towing tank up to Froude 0.1, and rankine above; strip is quick, and rough in steep waves
axes:
  damage: [intact, holed] # or { model: solas-collision, samples: 1000 }
  heading: 120 # or breach-side
  sea_state: [{ hs: 4, tp: 9 }] # or { sample: solas }; or regular waves: wave_height with omega or wave_length_ratio
  seed: [1, 2, 3]
sea: { spectrum: jonswap, spreading: none }
time_domain:
  duration_s: 200 # a study takes 1800 or more
  series: false # true writes every response at every sample
