# The barge of Lupașcu (2018), table 2.2.1: 100 t/m on a box of 100 × 20 m.
name: Lupașcu's barge
length: 100
hull: { box: { breadth: 20, depth: 10 } }
loadings:
  even:
    weights: [{ name: all, mass_t: 10000, x_aft: 0, x_fwd: 100, vcg: 5 }]
structure: { e_mpa: 206000, inertia_m4: 20, shear_area_m2: 0.2 }
