# How the height of the centre of gravity and of the bilge keels change the roll of the container ship.
version: 1
ship: ships/container/ship.yaml
analysis: short-term
solver: strip # in oblique seas the model tests favour no solver, and this one is quickest
axes:
  kg: [15.4, 16.4, 17.4]
  kxx: [15.1, 15.5, 16.0]
  ship.bilge_keels.height: [0.3, 0.6]
  speed_knots: [5, 20]
  heading: [60, 90, 120]
  sea_state: [{ hs: 4, tz: 9 }, { hs: 8, tz: 11 }]
zip: [kg, kxx] # higher stacks also widen the radius of gyration
exclude:
  - { speed_knots: { above: 10 }, hs: { above: 6 } } # she slows down in a storm
tables: [short_term]
