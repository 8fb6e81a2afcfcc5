# A container ship with bow flare and a bulb. The form and the weights are invented.
name: Example container ship
length: 270
hull: { offsets: offsets.csv }
load_axis_z: 10
torsion_axis_z: -11 # the shear centre of an open hull lies under the keel
rule: { ship: container, draught: 12.5, speed_knots: 23 }
bilge_keels: { x: [95, 175], height: 0.45 }
loadings:
  design: { draught: 12.5, kg: 16.4, kxx: 15.5, kyy: 66 }
compartments:
  engine_room: { x: [40, 70], kind: machinery }
  hold_5: { x: [70, 110], y: [-18, 18], z: [2, 23], kind: container }
  hold_4: { x: [110, 150], y: [-18, 18], z: [2, 23], kind: container }
  hold_3: { x: [150, 190], y: [-18, 18], z: [2, 23], kind: container }
  hold_2: { x: [190, 225], y: [-18, 18], z: [2, 23], kind: container }
  hold_1: { x: [225, 255], z: [2, 23], kind: container }
  wing_4s: { x: [110, 150], y: [-20, -18], kind: ballast }
damages:
  side: { breach: { x: [120, 135], y: [-20, -15], z: [5, 20] } }
  bow: [hold_1]
structure: { inertia_m4: 430, shear_area_m2: 1.3 }
