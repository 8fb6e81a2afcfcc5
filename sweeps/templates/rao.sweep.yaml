# Motions and section loads in regular waves.
version: 1
ship: ship.yaml
analysis: rao
solver: strip # quick; panel is nearer the truth at rest, and rankine under way
axes:
  froude: [0, 0.1] # or speed_knots
  heading: { from: 0, to: 180, step: 30 } # 0 is following seas, 180 head seas
  omega: { from: 0.2, to: 1.6, step: 0.01 } # rad/s; leave it out for a grid that is refined at the roll resonance
  wave_height: 2 # viscous roll damping is linearised at this height
cuts: 11 # or a list of x
