# Motions and section loads in regular waves.
version: 1
ship: ship.yaml
analysis: rao
solver: panel # nearest the towing tank up to Froude 0.1, and rankine above; strip is quick, for a first look
axes:
  froude: [0, 0.1] # or speed_knots
  heading: { from: 0, to: 180, step: 30 } # 0 is following seas, 180 head seas
  # omega: { from: 0.2, to: 1.4, step: 0.02 } # rad/s; without it, a grid that is refined at the roll resonance
  wave_height: 2 # viscous roll damping is linearised at this height
cuts: 11 # or a list of x
