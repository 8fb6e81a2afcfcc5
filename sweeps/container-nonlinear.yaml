# Hogging and sagging of a flared ship as head waves grow, with slamming and whipping.
version: 1
ship: ships/container/ship.yaml
analysis: time-domain
axes:
  froude: 0.1
  heading: 180
  wave_length_ratio: 1
  wave_height: [2, 6, 10, 14]
time_domain: { duration_s: 300 }
