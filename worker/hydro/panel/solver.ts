/** The panel method: one solve for each frequency, with the Green function of a ship at rest. */
import { DOF } from '../../../shared/modes.js';
import type { Ref, TaskGraph, WithRefs } from '../../../shared/graph.js';
import { intervalOf, largest, sortedUnique } from '../../../shared/numeric/arrays.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { baseFrequencies } from '../../../shared/sea/frequency-grid.js';
import { solvedFrequencyRadS } from '../../../shared/sea/transfer.js';
import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import { frequencyKernel } from '../../kernels/hydro/panel-frequency.js';
import { meshKernel } from '../../kernels/hydro/panel-mesh.js';
import { tankKernel } from '../../kernels/hydro/panel-tank.js';
import type { Demand, ForceSolver, HullSurface, PreparedSolver } from '../solver.js';
import { solverBytes } from './boundary/potentials.js';
import { FrequencyTable } from './frequency-table.js';
import { solveFrequency, type SolvedFrequency } from './frequency.js';
import { driftOnMesh, forcesOnMesh, MeshedHull, type MeshedSolution } from './meshed-hull.js';
import { rowsOf, type FrequencyInput } from './tasks.js';
import { warnOfImbalance } from './warnings.js';

export interface PanelSolution extends MeshedSolution {
  /** By rising frequency. */
  solved: SolvedFrequency[];
}

const HIGHEST_FROUDE = 0.1;

/** At which a wave's radiation and diffraction are solved. */
export const frequencyOf = (wave: Wave): number => solvedFrequencyRadS(wave.omegaRadS, encounterOf(wave));

export const isLong = ({ shortestM, depthM }: MeshedSolution['reach'], omegaRadS: number): boolean =>
  waveLengthOfOmegaM(omegaRadS, depthM) >= shortestM;

const resolves = (reach: MeshedSolution['reach'], wave: Wave): boolean =>
  isLong(reach, Math.max(wave.omegaRadS, frequencyOf(wave)));

export class HullAtRest implements PreparedSolver<PanelSolution> {
  readonly surface: HullSurface;
  private readonly lattice: number[];

  constructor(private readonly hull: MeshedHull) {
    const [mesh, bytes] = [hull.meshed.result()?.hull, new Map<number, number>()];
    this.lattice = baseFrequencies(hull.condition.ship.hullForm.lengthM);
    this.surface = {
      ...hull.surface,
      covers: (wave) => resolves(hull.reach, wave),
      groupOf: frequencyOf,
      solve: () => Promise.resolve(() => null),
      bytes: (waves) => bytes.get(waves) ?? bytes.set(waves, mesh ? solverBytes(mesh, DOF + waves) : 0).get(waves)!,
    };
  }

  /** A listed frequency that she meets as it is gets a solve of its own; any other lies between two of the lattice. */
  private nodesOf(wave: Wave): number[] {
    const [{ lattice }, omegaRadS] = [this, frequencyOf(wave)];
    const i = intervalOf(lattice, omegaRadS);
    const between = omegaRadS > lattice[i] && omegaRadS < lattice[i + 1];
    return between && !(this.hull.condition.listedRadS && omegaRadS === wave.omegaRadS)
      ? lattice.slice(i, i + 2)
      : [omegaRadS];
  }

  /** The frequencies to solve, each with its waves. The time domain needs all of the lattice. */
  private wavesByNode(graph: TaskGraph, demand: Demand): Map<number, Wave[]> {
    const [{ lattice, hull, surface }, { reach }] = [this, this.hull];
    if (demand.purpose === 'roll') {
      const nearRadS = demand.nearRadS.find((omega) => isLong(reach, omega));
      return new Map(nearRadS ? [[Number(nearRadS.toPrecision(3)), []]] : []);
    }
    const long = demand.purpose === 'time' ? lattice.filter((omega) => isLong(reach, omega)) : [];
    const lists = new Map(long.map((omega) => [omega, [] as Wave[]]));
    for (const wave of hull.resolved(graph, demand.waves(), surface.covers))
      for (const node of this.nodesOf(wave)) (lists.get(node) ?? lists.set(node, []).get(node)!).push(wave);
    return lists;
  }

  async solve(graph: TaskGraph, demand: Demand): ReturnType<PreparedSolver<PanelSolution>['solve']> {
    const [{ hull }, { condition }] = [this, this.hull];
    const lists = this.wavesByNode(graph, demand);
    if (lists.size === 0 && demand.purpose === 'roll') return null;
    const bytes = this.surface.bytes(Math.max(0, largest([...lists.values()].map(({ length }) => length))));
    const fixed = {
      depthM: condition.depthM,
      moving: largest(condition.froudes) > 0,
      whole: demand.purpose === 'time',
      drift: demand.purpose === 'waves' && !!condition.asks?.driftForces,
    };
    const solves = await Promise.all(
      sortedUnique(lists.keys()).map(async (omegaRadS) => {
        const [waves, row] = [lists.get(omegaRadS)!, { ...condition.case, omega_rad_s: omegaRadS }];
        const input = (): WithRefs<FrequencyInput> => ({
          ...hull.geometry(graph, demand),
          ...fixed,
          omegaRadS,
          waves,
        });
        return {
          speedsMS: new Set(waves.map(({ speedMS }) => speedMS)),
          job: await graph.task(frequencyKernel, row, input, { bytes }),
        };
      }),
    );
    if (demand.purpose !== 'roll')
      for (const { job } of solves) warnOfImbalance(graph, job.result(), caseLabel(condition.case));
    const solvedAt = (speedMS: number): Ref<SolvedFrequency>[] =>
      solves.flatMap(({ speedsMS, job }) =>
        demand.purpose !== 'waves' || speedsMS.has(speedMS) ? job.need().solved : [],
      );
    return (speedMS) => ({ ...hull.solution(demand), solved: solvedAt(speedMS) });
  }
}

export const panel: ForceSolver<PanelSolution> = {
  kernels: [meshKernel, tankKernel, frequencyKernel],
  async prepare(graph, condition) {
    for (const froude of condition.froudes.filter((value) => value > HIGHEST_FROUDE))
      graph.warn(
        `The panel method takes speed by the encounter frequency alone, which is rough above Froude ${HIGHEST_FROUDE}. Use solver: rankine.`,
        `Fn ${figure(froude)}`,
      );
    return new HullAtRest(await MeshedHull.of(graph, condition, meshKernel));
  },
  forces: (solution, linear) => forcesOnMesh(solution, new FrequencyTable(solution.solved, !solution.liquids), linear),
  covers: ({ reach }, wave) => resolves(reach, wave),
  onEveryPanel(_, input, waves) {
    const asked = { moving: waves.some(({ speedMS }) => speedMS !== 0), drift: false };
    const [rows, depthM] = [rowsOf(input, true), waves[0].depthM ?? null];
    return new FrequencyTable([solveFrequency(input.meshed.hull, rows, frequencyOf(waves[0]), depthM, waves, asked)]);
  },
  drift: (solution, linear) => driftOnMesh(solution, new FrequencyTable(solution.solved), linear),
};
