# Domnișoru's barge on oblique waves of length L·cos(heading).
version: 1
ship: ships/barge/domnisoru.yaml
analysis: quasi-static
axes:
  wave_height: 7.858
  heading: [0, 15, 30, 45, 60, 75, 90]
  crest: [hogging, sagging]
cuts: 201
