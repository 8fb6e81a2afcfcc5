# A ship under way by the Rankine solver: her motions and loads, and the mean added resistance in waves and in seas.
version: 1
ship: ships/container/ship.yaml
analysis: short-term
solver: rankine
axes:
  speed_knots: 20
  heading: [120, 150, 180]
  sea_state: [{ hs: 3, tz: 7 }, { hs: 4, tz: 9 }, { hs: 5, tz: 11 }]
sea: { spreading: none }
tables: [rao, short_term, mean_drift, added_resistance]
