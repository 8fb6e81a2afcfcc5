# Statistics of a few hours in given seas.
version: 1
ship: ship.yaml
analysis: short-term
solver: panel # nearest the towing tank up to Froude 0.1, and rankine above; strip is quick, for a first look
axes:
  speed_knots: 5
  heading: [90, 135, 180] # main directions; 180 is head seas
  sea_state: [{ hs: 4, tp: 9 }, { hs: 8, tp: 12 }] # or tz in place of tp
sea: { spectrum: jonswap, gamma: 3.3, spreading: 2 } # or pierson-moskowitz; spreading: none for long crests
short_term: { duration_h: 3, risk: 0.01 }
cuts: 11
