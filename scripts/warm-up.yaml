# The build runs this, and stores the bytecode of what it used.
ship: ../sweeps/ships/container/ship.yaml
analysis: short-term
axes: { heading: 135, omega: [0.4, 0.6], sea_state: [{ hs: 4, tz: 8 }] }
sea: { spreading: none }
cuts: 3
