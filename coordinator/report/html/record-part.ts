import { stageTable } from '../terminal.js';
import { markup, note, table } from './markup.js';
import type { Part } from './results.js';

const LINEAR =
  'Linear strip theory (Salvesen, Tuck and Faltinsen) in deep water, with transom terms. Sections are solved on their true ' +
  'shape by a boundary-element method. Viscous roll damping is linearised for each wave height or sea state.';
const PANEL =
  'Linear potential flow on a three-dimensional mesh, with speed by the encounter frequency and liquids that slosh. Waves ' +
  'too short for the mesh are by strip theory. Viscous roll damping is linearised for each wave height or sea state.';
const IMPORTED =
  'Transfer functions are read from files, brought to these conventions, and interpolated in amplitude and phase. They ' +
  'hold the roll damping that their program gave them, in every sea state.';
/** The stages that show another source of transfer functions than strip theory. */
const SOURCES = new Map([
  ['panels', PANEL],
  ['imported transfer functions', IMPORTED],
]);
const SPECTRAL =
  'Spectral moments are integrated over wave frequency, and amplitudes follow the Rayleigh distribution.';

const METHODS: Record<string, string[]> = {
  rao: [LINEAR],
  'short-term': [LINEAR, SPECTRAL],
  'long-term': [
    LINEAR,
    SPECTRAL,
    "Long-term values sum over sea states and headings. Hogging and sagging follow from the linear value by Lupașcu's " +
      'ratio, or that of UR S11A for container ships. A design wave lies at the peak of its RAO.',
  ],
  'quasi-static': [
    'Equilibrium in sinkage, trim and heel on a frozen wave, with hydrostatic pressure under its surface. Flooded spaces are lost buoyancy.',
  ],
  'time-domain': [
    'Six degrees of freedom, with hydrostatic and undisturbed wave pressure on the instantaneous hull. Radiation and ' +
      'diffraction are linear. Floodwater has a plane surface normal to the apparent gravity, and flows by Bernoulli’s law.',
    'She counts as capsized past capsize_deg (30° by default), or when her mean heel over 180 s passes mean_heel_deg (20°). ' +
      'The flooding model has not been compared with any experiment on a damaged ship.',
  ],
  'damage-index': [
    'Each set of flooded compartments is floated in still water, and its s follows SOLAS II-1/7-2. Ultimate strength is by ' +
      "the Smith method, and r by Lupașcu's formula, which is a proposal and no rule.",
  ],
};

const MOST_INPUT_CHARACTERS = 20_000;
const MOST_INPUTS_SHOWN = 20;

export const recordPart: Part = ({ manifest, shortened }) => [
  (METHODS[manifest.analysis] ?? []).map(
    (text) =>
      markup`<p>${(text === LINEAR && manifest.timings.stages.flatMap(({ name }) => SOURCES.get(name) ?? [])[0]) || text}</p>`,
  ),
  markup`<p>Conventions: ${manifest.conventions}.</p>`,
  note(
    `seasweep ${manifest.program_version} on Node ${manifest.node_version}, results format ${manifest.format_version}, input hash ${manifest.input_hash}. These results are no approval by class or flag.`,
  ),
  shortened.size > 0 && note(`Only the first cases of these large tables are drawn: ${[...shortened].join(', ')}.`),
  table(stageTable(manifest.timings.stages)),
  manifest.inputs.map(({ path, sha256, text }, n) => {
    const shown = n < MOST_INPUTS_SHOWN ? text.slice(0, MOST_INPUT_CHARACTERS) : '';
    const rest = shown.length < text.length && '\n… manifest.json holds the whole file.';
    return markup`<details ${n === 0 && 'open'}><summary>${path} <code>sha256 ${sha256}</code></summary><pre>${shown}${rest}</pre></details>`;
  }),
];
