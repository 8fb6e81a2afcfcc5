/** Whether the errors of a ship's sections can matter to her. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { sum } from '../../../shared/numeric/arrays.js';
import type { WettedHull } from '../../../shared/ship/wetted.js';
import type { Imbalance, Law, SectionBalance } from './section-balance.js';

/** Of her displacement and those sections' added mass. Barges with their deck edge awash reach a quarter of it. */
const MOST_EXCESS = 0.2;

const SYMPTOMS: Record<Law, string> = {
  energy: 'its damping is not the energy of the waves that it makes',
  reciprocity: 'its added masses are not symmetric',
  inertia: 'its added mass is negative',
  diffraction: 'its force in head waves is far more than its added mass can give',
};

type Stations = WettedHull['stations'];

/** At the frequency where they add up to most: their share, and the breach that gives most of it. */
function worstExcess(
  stations: Stations,
  balances: (SectionBalance | undefined)[],
  volumeM3: number,
): { share: number; xM: number; breach: Imbalance } | undefined {
  const all = stations.flatMap(({ xM, shape }, i) => {
    const reachM = ((stations[i + 1]?.xM ?? xM) - (stations[i - 1]?.xM ?? xM)) / 2;
    return (balances[shape]?.breaches ?? []).map((breach) => ({
      xM,
      breach,
      reachM,
      excessM3: reachM * breach.excessM2,
    }));
  });
  let worst: ReturnType<typeof worstExcess>;
  for (const k of new Set(all.map(({ breach }) => breach.waveNumberRadM))) {
    const inBand = all.filter(({ breach: { bandRadM } }) => k >= bandRadM[0] && k < bandRadM[1]);
    const addedM3 = sum(inBand.map(({ breach, reachM }) => reachM * breach.coefficientM2));
    const share = sum(inBand.map(({ excessM3 }) => excessM3)) / (volumeM3 + addedM3);
    if (share > (worst?.share ?? 0)) worst = { ...inBand.reduce((a, b) => (b.excessM3 > a.excessM3 ? b : a)), share };
  }
  return worst;
}

/** Throws if they can. `balances` are by shape, and `when` tells a position other than that at rest. */
export function checkSections(
  stations: Stations,
  balances: (SectionBalance | undefined)[],
  volumeM3: number,
  when = '',
): void {
  const worst = worstExcess(stations, balances, volumeM3);
  if (!worst || worst.share <= MOST_EXCESS) return;
  const omegaRadS = Math.sqrt(GRAVITY_M_S2 * worst.breach.waveNumberRadM);
  throw new Error(
    `strip theory cannot solve the section at x = ${Number(worst.xM.toFixed(3))} m${when}: at ${omegaRadS.toPrecision(3)} rad/s ` +
      `${SYMPTOMS[worst.breach.law]}. Simplify its outline: look for slivers, parts that nearly touch, and a deck just awash`,
  );
}
