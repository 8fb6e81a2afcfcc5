import type { Manifest } from '../../../store/manifest.js';

const LINEAR =
  'Linear strip theory (Salvesen, Tuck and Faltinsen) in deep water, with transom terms. Sections are solved on their true ' +
  'shape by a boundary-element method. Viscous roll damping is linearised for each wave height or sea state.';
const PANEL =
  'Linear potential flow on a three-dimensional mesh, with speed by the encounter frequency and liquids that slosh. Waves ' +
  'too short for the mesh are by strip theory. Viscous roll damping is linearised for each wave height or sea state.';
const RANKINE =
  'A Rankine panel method in deep water, linearised about the steady flow past the hull, with the lift of the hull and ' +
  'liquids that slosh. Waves too short for the mesh are by strip theory. Viscous roll damping is linearised for each wave ' +
  'height or sea state.';
const IMPORTED =
  'Transfer functions are read from files, brought to these conventions, and interpolated in amplitude and phase. They ' +
  'hold the roll damping that their program gave them, in every sea state.';
/** The stages that show another source of transfer functions than strip theory. The first that a run has counts. */
const SOURCES = new Map([
  ['Rankine panels', RANKINE],
  ['panels', PANEL],
  ['imported transfer functions', IMPORTED],
]);

export const transferMethod = ({ timings }: Manifest): string =>
  [...SOURCES].find(([stage]) => timings.stages.some(({ name }) => name === stage))?.[1] ?? LINEAR;
