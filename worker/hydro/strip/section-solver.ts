/** Solves a section on the first panels that bring it into balance. */
import { edgesOf, type Point } from '../../../shared/ship/polyline.js';
import type { WettedShape } from '../../../shared/ship/wetted.js';
import { LOG_WAVE_NUMBERS } from './lattice.js';
import { hasCloseFaces, isPlate, shutInPanels } from './narrows.js';
import { panelChains } from './panels.js';
import { PANEL_ERROR } from './section-balance.js';
import { solvePanelling, type Panelling, type SolvedSection } from './section-potentials.js';

export { nearestPanel, type ShapeMoments, type SolvedSection } from './section-potentials.js';

/** Staggered close faces err by about thrice their balance's share, so they are mended from a lower one. */
const CLOSE_FACES_ERROR = 0.03;
const MOST_NODES = 400;

/**
 * Solves the sway, heave and roll of one section at every lattice frequency. With a `probe`, it solves instead a flow
 * through the panel nearest that point: by reciprocity, the force in that mode is the pressure there.
 */
export function solveSection(
  shape: WettedShape,
  fineness = 1,
  probe?: Point,
  lattice = LOG_WAVE_NUMBERS,
): SolvedSection {
  let panelling: Panelling = { chains: panelChains(shape, fineness, false), narrow: false };
  let section = solvePanelling(shape, panelling, lattice);
  const panels = panelling.chains.flatMap(edgesOf);
  // Errors that make no waves hardly show in the balance: a constant in shut-in water, or those of a deep plate.
  let suspect = shutInPanels(panels, shape.symmetric).length > 0 || isPlate(panels, shape.symmetric);
  for (const finer of [1, 2, 4]) {
    const { share } = section.balance;
    const allowed = (finer === 1 ? CLOSE_FACES_ERROR : PANEL_ERROR) / fineness;
    if (share <= allowed && !(suspect && finer < 4)) break;
    if (finer === 1 && !suspect && !hasCloseFaces(panels, shape.symmetric)) continue;
    const chains = panelChains(shape, finer * fineness, true);
    if (chains.flat().length > MOST_NODES) break;
    const next = solvePanelling(shape, { chains, narrow: true }, lattice);
    if (next.balance.share < Math.max(share, suspect ? CLOSE_FACES_ERROR : 0))
      [panelling, section, suspect] = [{ chains, narrow: true }, next, false];
  }
  return probe ? { ...solvePanelling(shape, panelling, lattice, probe), balance: section.balance } : section;
}
