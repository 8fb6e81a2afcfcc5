import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { PANELS_PER_SHORTEST_WAVE } from '../../../shared/ship/mesh.js';
import type { SolvedTransfer } from '../../response/transfer-functions.js';
import { meshShip, type MeshingInput } from './panel-ship.js';
import { panelFrequency, panelTank, panelTransfer, type PanelTransferInput } from './tasks.js';

export interface PanelSettings extends Pick<MeshingInput, 'own' | 'sizeM' | 'depthM'> {
  sloshingDamping: number;
}

type Ship = Omit<PanelTransferInput, 'meshed' | 'liquids' | 'solved' | 'course'> &
  Pick<MeshingInput, 'hullForm' | 'loadingCondition'>;

/** The whole method in one task, at zero speed: for each heading, those of `omegasRadS` that the mesh resolves. */
export function panelRuns(
  ship: Ship,
  settings: PanelSettings,
  headingsDeg: number[],
  omegasRadS: number[],
): SolvedTransfer[] {
  const { depthM, sizeM, sloshingDamping: dampingRatio } = settings;
  const input = { ...ship, meshed: meshShip({ ...ship, ...settings, flooding: 'added-weight' }) };
  const liquids = { dampingRatio, tanks: input.meshed.liquids.map((_, liquid) => panelTank({ ...input, liquid })) };
  const long = omegasRadS.filter((omega) => waveLengthOfOmegaM(omega, depthM) >= PANELS_PER_SHORTEST_WAVE * sizeM);
  const solved = long.map((omegaRadS) => {
    const waves = headingsDeg.map((headingDeg) => ({ omegaRadS, headingDeg, speedMS: 0, depthM }));
    return panelFrequency({ ...input, omegaRadS, depthM, waves, moving: false, whole: false });
  });
  return headingsDeg.map((headingDeg) =>
    panelTransfer({ ...input, liquids, solved, course: { speedMS: 0, headingDeg, depthM, omegasRadS: long } }),
  );
}
