import type { Manifest } from '../../../store/manifest.js';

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

export const transferMethod = ({ timings }: Manifest): string =>
  timings.stages.flatMap(({ name }) => SOURCES.get(name) ?? []).at(0) ?? LINEAR;
