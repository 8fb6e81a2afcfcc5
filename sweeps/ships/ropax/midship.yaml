# The port half of the midship section, up to the top of the car space.
span: 2.4
steel: AH36
corrosion_mm: 1
plates:
  - { name: bottom, from: [0, 0], to: [10, 0], thickness_mm: 13, stiffeners: &heavy { spacing: 0.7, type: angle, web_mm: [220, 11], flange_mm: [50, 18] } }
  - { name: bilge, from: [10, 0], to: [12, 2.2], thickness_mm: 14, span: 0.8 }
  - { name: tank top, from: [0, 1.4], to: [11.2, 1.4], thickness_mm: 10, stiffeners: &light { spacing: 0.7, type: angle, web_mm: [160, 9], flange_mm: [40, 14] } }
  - { name: centre girder, from: [0, 0], to: [0, 1.4], thickness_mm: 13, stiffeners: *light }
  - { name: side, from: [12, 2.2], to: [12, 14], thickness_mm: 12, stiffeners: *light }
  - { name: wing bulkhead, from: [8, 0], to: [8, 8.2], thickness_mm: 9, stiffeners: *light }
  - { name: car deck, from: [0, 8.2], to: [12, 8.2], thickness_mm: 13, stiffeners: *heavy }
  - { name: upper deck, from: [0, 14], to: [12, 14], thickness_mm: 12, stiffeners: *heavy }
