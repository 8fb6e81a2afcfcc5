# The port half of a double-hull midship section. Points are y, z in metres; scantlings are gross.
span: 3.75
steel: AH32
corrosion_mm: 1.5
plates:
  - { name: bottom, from: [0, 0], to: [17.6, 0], thickness_mm: 18.5, stiffeners: &bottom { spacing: 0.8, web_mm: [420, 12], flange_mm: [150, 20] } }
  - { name: bilge, from: [17.6, 0], to: [20, 2.3], thickness_mm: 19, span: 0.9 }
  - { name: inner bottom, from: [0, 2.3], to: [17.5, 2.3], thickness_mm: 17, stiffeners: *bottom }
  - { name: centre girder, from: [0, 0], to: [0, 2.3], thickness_mm: 17, stiffeners: &girder { spacing: 0.77, web_mm: [200, 13] } }
  - { name: side girder, from: [17.5, 0], to: [17.5, 2.3], thickness_mm: 15, stiffeners: *girder }
  - { name: side, from: [20, 2.3], to: [20, 20], thickness_mm: 18, stiffeners: &side { spacing: 0.8, web_mm: [350, 12], flange_mm: [120, 18] } }
  - { name: inner side, from: [17.5, 2.3], to: [17.5, 20], thickness_mm: 16, stiffeners: *side }
  - { name: lower stringer, from: [17.5, 8], to: [20, 8], thickness_mm: 13, steel: A, stiffeners: *girder }
  - { name: upper stringer, from: [17.5, 14], to: [20, 14], thickness_mm: 13, steel: A, stiffeners: *girder }
  - { name: centre bulkhead, from: [0, 2.3], to: [0, 20], thickness_mm: 16, stiffeners: *side }
  - { name: deck, from: [0, 20], to: [20, 20], thickness_mm: 21, steel: AH36, stiffeners: { spacing: 0.8, type: angle, web_mm: [300, 13], flange_mm: [90, 17] } }
