# Any axes over a function of your own. The results are in the table `results`.
version: 1
analysis: custom
kernel: kernel.mjs # workers of a cluster need it too: seasweep worker --kernel kernel.mjs
axes:
  depth_m: [10, 30, 100]
  period_s: { from: 4, to: 16, step: 2 }
