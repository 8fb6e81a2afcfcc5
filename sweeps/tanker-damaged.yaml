# Wave loads of the tanker with flooded ballast tanks, beside the intact ship.
version: 1
ship: ships/tanker/ship.yaml
analysis: rao
solver: strip # to find the worst damage; take that one again by panels
axes:
  loading: full
  damage: [intact, dc1, dc2, dc3, dc4, dc5, dc6, dc7, dc8]
  heading: { from: 0, to: 315, step: 45 }
  omega: { from: 0.2, to: 1.4, step: 0.02 }
