version: 1
analysis: custom
kernel: kernel.mjs
axes: { side_m: { from: 1, to: 12, step: 1 }, label: [a, b] }
