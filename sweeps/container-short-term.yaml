# Three hours of storm for a container ship under way.
version: 1
ship: ships/container/ship.yaml
analysis: short-term
solver: rankine
axes:
  speed_knots: [5, 15]
  heading: { from: 0, to: 180, step: 30 }
  sea_state: [{ hs: 6, tp: 11 }, { hs: 9, tp: 13 }, { hs: 12, tp: 15 }]
sea: { spectrum: jonswap, gamma: 3.3, spreading: 2 }
responses:
  bow_slam: { kind: relative-elevation, point: [245, 0, 0], event: slamming }
  propeller: { kind: relative-elevation, point: [7, 0, 8.5], event: emergence }
