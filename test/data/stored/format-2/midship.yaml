span: 2
steel: A
plates:
  - { name: bottom, from: [0, 0], to: [8, 0], thickness_mm: 12, stiffeners: &bars { spacing: 0.8, web_mm: [160, 10] } }
  - { name: side, from: [8, 0], to: [8, 8], thickness_mm: 11, stiffeners: *bars }
  - { name: deck, from: [0, 8], to: [8, 8], thickness_mm: 12, stiffeners: *bars }
