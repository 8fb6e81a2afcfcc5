# A JavaScript module of your own: the speed of waves, in those that are too long to break.
version: 1
analysis: custom
kernel: custom/celerity.mjs
axes:
  length_m: [20, 50, 100, 200]
  height_m: [2, 5, 10]
  depth_m: [30, 100]
exclude:
  - { height_m: { above: { axis: length_m, times: 0.14 } } }
