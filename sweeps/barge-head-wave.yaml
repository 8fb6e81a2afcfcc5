# Lupașcu's barge on a wave of its own length.
version: 1
ship: ships/barge/lupascu.yaml
analysis: quasi-static
axes:
  wave_height: 7.92
  crest: [hogging, sagging]
