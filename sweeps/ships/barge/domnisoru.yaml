# The barge of Domnișoru's study of oblique waves: 97 × 33 × 4 m, floating at half its depth.
name: Domnișoru's barge
length: 97
hull: { box: { breadth: 33, depth: 4 } }
rule: { length: 97 }
loadings:
  even:
    weights: [{ name: all, mass_t: 6562.05, x_aft: 0, x_fwd: 97, vcg: 2 }]
