# An outside program: the tension and length of a mooring chain.
version: 1
analysis: custom
kernel: custom/catenary.yaml # workers of a cluster need it too: seasweep worker --kernel custom/catenary.yaml
cases: custom/chains.csv
axes:
  depth_m: [100, 200]
  pull_kN: [1000, 1500]
zip: [depth_m, pull_kN]
