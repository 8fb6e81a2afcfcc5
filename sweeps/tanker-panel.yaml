# Design waves by the panel method, with the cargo free to slosh. `seasweep fe-loads --complete` makes load cases of them.
version: 1
ship: ships/tanker/ship.yaml
analysis: long-term
solver: panel
axes:
  loading: full
  heading: { from: 0, to: 180, step: 30 }
  sea_state: iacs-rec34-rev1
design_waves: { method: governing }
tables: [long_term, design_waves, load_combination]
