import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { addDriftForm, type DriftForm } from '../../response/drift-form.js';
import { SYSTEM_ROW } from '../../response/equations-of-motion.js';
import { addWaveColumn, keyOf, type PressureTable } from '../panel/frequency-table.js';
import { addPressure } from '../panel/frequency.js';
import { nodesAbout } from './lattice.js';
import type { SolvedNode } from './node.js';

type Node = SolvedNode & { byWave: Map<string, SolvedNode['waves'][0]> };

/** Cubics through the solved nodes of one speed. The potentials are interpolated, and the pressure is taken at the true frequency. */
export class NodeTable implements PressureTable {
  readonly hasSteadyFlow = true;
  readonly waves: Wave[];
  readonly highestRadS: number;
  private readonly nodes: Node[];
  private readonly risingRadS: number[];

  /** By rising frequency. */
  constructor(solved: SolvedNode[]) {
    this.nodes = solved.map((node) => ({
      ...node,
      byWave: new Map(node.waves.map((item) => [keyOf(item.wave), item])),
    }));
    this.risingRadS = solved.map(({ omegaRadS }) => omegaRadS);
    this.waves = solved.flatMap(({ waves }) => waves.map(({ wave }) => wave));
    this.highestRadS = this.risingRadS.at(-1) ?? Infinity;
  }

  private about(encounter: number): { node: Node; share: number }[] {
    return nodesAbout(this.risingRadS, encounter).map(([node, share]) => ({ node: this.nodes[node], share }));
  }

  addRadiation({ speedMS }: Wave, encounter: number, out: Float64Array): void {
    const meeting = { encounter, speedMS, lag: encounter < 0 ? -1 : 1 };
    for (const { node, share } of this.about(encounter)) {
      node.radiation.forEach((pressure, mode) => {
        addPressure(pressure, meeting, [0, share * encounter], out, 2 * mode, SYSTEM_ROW);
        addPressure(node.displacement[mode], meeting, [share * speedMS, 0], out, 2 * mode, SYSTEM_ROW);
      });
    }
  }

  addDiffraction(wave: Wave, out: Float64Array): void {
    for (const { node, share } of this.about(encounterOf(wave)))
      addWaveColumn(node.byWave.get(keyOf(wave))!.rows, share, out);
  }

  addDrift(wave: Wave, factor: number, out: DriftForm): void {
    const encounter = encounterOf(wave);
    for (const { node, share } of this.about(encounter)) {
      const form = { ofMotions: node.drift!, ofWave: node.byWave.get(keyOf(wave))!.drift! };
      addDriftForm(out, form, factor * share, encounter < 0 ? -1 : 1);
    }
  }
}
