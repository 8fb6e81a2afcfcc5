version: 1
ship: ship.yaml
analysis: rao
axes: { loading: design, froude: [0, 0.1], heading: [90, 150], omega: [0.6, 0.9] }
cuts: [50]
