# How to run the program for one case. Each case has a fresh working folder.
name: catenary
program: node # or a path such as bin/solver, or a name on the PATH
arguments: [catenary.mjs, line.inp, '{{pull_kN}}']
files: [catenary.mjs] # copied as they are
templates: [line.inp] # copied with the placeholders filled in
time_limit_s: 30
results: { file: line.out, format: name-value }
columns: { tension_kN: number, hanging_m: number }
