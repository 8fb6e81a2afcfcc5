# x is forward from the aft perpendicular, y to port, z up from the baseline; metres and tonnes.
name: Template ship
length: 150
hull: { box: { breadth: 24, depth: 13 } } # or { offsets: offsets.csv }, with the columns x,y,z
bilge_keels: { x: [50, 100], height: 0.4 }
loadings:
  design: { draught: 8, kg: 8 } # or { weights: weights.csv }, with the columns name,mass_t,x_aft,x_fwd,vcg
compartments:
  aft_peak: { x: [0, 10] }
  engine_room: { x: [10, 30], kind: machinery }
  hold_3: { x: [30, 66], y: [-9, 9] }
  hold_2: { x: [66, 102], y: [-9, 9] }
  hold_1: { x: [102, 138], y: [-9, 9] }
  wing_3p: { x: [30, 66], y: [9, 12] }
  wing_3s: { x: [30, 66], y: [-12, -9] }
  wing_2p: { x: [66, 102], y: [9, 12] }
  wing_2s: { x: [66, 102], y: [-12, -9] }
  wing_1p: { x: [102, 138], y: [9, 12] }
  wing_1s: { x: [102, 138], y: [-12, -9] }
  fore_peak: { x: [138, 150] }
damages:
  side: [wing_2s]
  holed: { breach: { x: [80, 86], y: [-12, -10], z: [5, 10] } }
structure: { inertia_m4: 60, shear_area_m2: 0.6 }
