name: Stored barge
length: 100
hull: { box: { breadth: 16, depth: 8 } }
rule: { ship: tanker }
bilge_keels: { x: [30, 70], height: 0.3 }
loadings:
  design: { draught: 4, kg: 4.5 }
  laden:
    weights: [{ mass_t: 5000, x_aft: 0, x_fwd: 100, vcg: 4.5 }]
    fills: { tank: { fraction: 0.9, density: 0.86 } }
compartments:
  aft: { x: [0, 42] }
  tank: { x: [42, 58], kind: cargo-liquid }
  fore: { x: [58, 100] }
damages:
  holed: { breach: { x: [48, 52], y: [-8, -6], z: [2, 6] } }
structure: { section: midship.yaml }
