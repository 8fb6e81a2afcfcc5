# An outside program: the tension and length of a mooring chain.
version: 1
analysis: custom
kernel: custom/catenary.yaml # workers of a cluster need it too: seasweep worker --kernel custom/catenary.yaml
cases: custom/chains.csv
axes:
  depth_m: [50, 100]
  pull_kN: { from: 500, to: 1500, step: 500 }
