version: 1
ship: ship.yaml
analysis: quasi-static
axes: { loading: design, damage: [intact, holed], wave_height: [0, 1], heading: [90, 180] }
cuts: 3
quasi_static: { heel: [0, 10, 20] }
