/** The panel method: a mesh, its tanks, and one solve for each frequency. */
import { DOF } from '../../../shared/modes.js';
import type { Job, Ref, TaskGraph, WithRefs } from '../../../shared/graph.js';
import { intervalOf, largest, sortedUnique } from '../../../shared/numeric/arrays.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { baseFrequencies } from '../../../shared/sea/frequency-grid.js';
import { solvedFrequencyRadS } from '../../../shared/sea/transfer.js';
import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { PANELS_PER_SHORTEST_WAVE } from '../../../shared/ship/mesh.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import { frequencyKernel } from '../../kernels/hydro/panel-frequency.js';
import { meshKernel } from '../../kernels/hydro/panel-mesh.js';
import { tankKernel } from '../../kernels/hydro/panel-tank.js';
import type { Demand, FieldRefs, ForceSolver, HullSurface, PreparedSolver, WettedCondition } from '../solver.js';
import { solverBytes } from './boundary/potentials.js';
import { CorrectedSolver } from './corrected-strips.js';
import { PanelSolver, type SloshingLiquids } from './forces.js';
import { FrequencyTable } from './frequency-table.js';
import type { SolvedFrequency } from './frequency.js';
import type { PanelShip } from './panel-ship.js';
import type { SloshingTank } from './tank.js';
import { panelBodyOf, type FrequencyInput, type PanelInput } from './tasks.js';
import { warnOfImbalance, warnOfMesh } from './warnings.js';

interface PanelSolution {
  /** The shortest wave that the mesh resolves, and the depth that it is measured in. */
  reach: { shortestM: number; depthM: number | null };
  /** By rising frequency. */
  solved: SolvedFrequency[];
  /** Null for the time domain, which has liquids of its own. */
  body: { meshed: PanelShip; liquids: SloshingLiquids } | null;
}

const HIGHEST_FROUDE = 0.25;

/** At which a wave's radiation and diffraction are solved. */
export const frequencyOf = (wave: Wave): number => solvedFrequencyRadS(wave.omegaRadS, encounterOf(wave));

const isLong = ({ shortestM, depthM }: PanelSolution['reach'], omegaRadS: number): boolean =>
  waveLengthOfOmegaM(omegaRadS, depthM) >= shortestM;

const resolves = (reach: PanelSolution['reach'], wave: Wave): boolean =>
  isLong(reach, Math.max(wave.omegaRadS, frequencyOf(wave)));

/** The inputs of the tasks that come after the mesh. */
function geometryOf(
  { body, cutsM, named }: WettedCondition,
  graph: TaskGraph,
  meshed: Job<PanelShip>,
): FieldRefs<PanelInput> {
  return { ship: body, meshed: meshed.ref(), cutsM: graph.artifact(cutsM), named: graph.artifact(named) };
}

class MeshedHull implements PreparedSolver<PanelSolution> {
  readonly surface: HullSurface;
  private readonly reach: PanelSolution['reach'];
  private readonly lattice: number[];

  constructor(
    private readonly condition: WettedCondition,
    private readonly meshed: Job<PanelShip>,
    private readonly tanks: Job<SloshingTank>[],
  ) {
    const [{ panel, depthM, ship }, hull] = [condition, meshed.result()?.hull];
    const bytes = new Map<number, number>();
    this.reach = { shortestM: PANELS_PER_SHORTEST_WAVE * panel!.sizeM, depthM };
    this.lattice = baseFrequencies(ship.hullForm.lengthM);
    this.surface = {
      meshed,
      input: () => {
        const { probes: _, ...linear } = condition.linear();
        return { ...linear, meshed: meshed.ref(), liquids: this.liquids() };
      },
      covers: (wave) => resolves(this.reach, wave),
      bytes: (waves) => bytes.get(waves) ?? bytes.set(waves, hull ? solverBytes(hull, DOF + waves) : 0).get(waves)!,
    };
  }

  private liquids(): WithRefs<SloshingLiquids> {
    return { dampingRatio: this.condition.panel!.sloshingDamping, tanks: this.tanks.map((job) => job.ref()) };
  }

  /** A listed frequency that she meets as it is gets a solve of its own; any other lies between two of the lattice. */
  private nodesOf(wave: Wave): number[] {
    const [{ lattice }, omegaRadS] = [this, frequencyOf(wave)];
    const i = intervalOf(lattice, omegaRadS);
    const between = omegaRadS > lattice[i] && omegaRadS < lattice[i + 1];
    return between && !(this.condition.listedRadS && omegaRadS === wave.omegaRadS)
      ? lattice.slice(i, i + 2)
      : [omegaRadS];
  }

  /** The frequencies to solve, each with its waves. The time domain needs all of the lattice. */
  private wavesByNode(graph: TaskGraph, demand: Demand): Map<number, Wave[]> {
    const { reach, lattice, condition } = this;
    if (demand.purpose === 'roll') {
      const nearRadS = demand.nearRadS.find((omega) => isLong(reach, omega));
      return new Map(nearRadS ? [[Number(nearRadS.toPrecision(3)), []]] : []);
    }
    const long = demand.purpose === 'time' ? lattice.filter((omega) => isLong(reach, omega)) : [];
    const lists = new Map(long.map((omega) => [omega, [] as Wave[]]));
    for (const wave of demand.waves()) {
      if (resolves(reach, wave))
        for (const node of this.nodesOf(wave)) (lists.get(node) ?? lists.set(node, []).get(node)!).push(wave);
      else if (condition.listedRadS)
        graph.warn(
          'Some waves are too short for the mesh, and are solved by strip theory in deep water. A smaller panel.size takes them in.',
          `${figure(wave.omegaRadS)} rad/s`,
        );
    }
    return lists;
  }

  async solve(graph: TaskGraph, demand: Demand): ReturnType<PreparedSolver<PanelSolution>['solve']> {
    const { meshed, reach } = this;
    const inTime = demand.purpose === 'time';
    const condition = inTime ? { ...this.condition, cutsM: demand.cutsM, named: [] } : this.condition;
    const lists = this.wavesByNode(graph, demand);
    if (lists.size === 0 && demand.purpose === 'roll') return null;
    const bytes = this.surface.bytes(Math.max(0, largest([...lists.values()].map(({ length }) => length))));
    const fixed = { depthM: condition.depthM, moving: largest(condition.froudes) > 0, whole: inTime };
    const solves = await Promise.all(
      sortedUnique(lists.keys()).map(async (omegaRadS) => {
        const [waves, row] = [lists.get(omegaRadS)!, { ...condition.case, omega_rad_s: omegaRadS }];
        const input = (): WithRefs<FrequencyInput> => ({
          ...geometryOf(condition, graph, meshed),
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
    return (speedMS) => ({
      reach,
      solved: solvedAt(speedMS),
      body: inTime ? null : { meshed: meshed.ref(), liquids: this.liquids() },
    });
  }
}

export const panel: ForceSolver<PanelSolution> = {
  kernels: [meshKernel, tankKernel, frequencyKernel],
  async prepare(graph, condition) {
    const { ship, loadingCondition, flooding, body, depthM, froudes } = condition;
    const { sizeM, mesh } = condition.panel!;
    for (const froude of froudes.filter((value) => value > HIGHEST_FROUDE))
      graph.warn(
        `The panel method takes speed by the encounter frequency alone, which is rough above Froude ${HIGHEST_FROUDE}.`,
        `Fn ${figure(froude)}`,
      );
    const meshed = await graph.task(meshKernel, condition.case, () => ({
      hullForm: graph.artifact(ship.hullForm),
      mesh: mesh && graph.artifact(mesh),
      ...{ loadingCondition, flooding, ship: body, sizeM, depthM },
    }));
    const made = meshed.result();
    if (made) warnOfMesh(graph, condition, sizeM, made);
    const tanks = (made?.liquids ?? []).map((_, liquid) =>
      graph.task(tankKernel, condition.case, () => ({ ...geometryOf(condition, graph, meshed), liquid })),
    );
    return new MeshedHull(condition, meshed, await Promise.all(tanks));
  },
  forces: ({ solved, body }, linear) =>
    body
      ? new PanelSolver(panelBodyOf({ ...linear, ...body }), new FrequencyTable(solved), body.liquids, 0)
      : new CorrectedSolver(solved, linear),
  covers: ({ reach }, wave) => resolves(reach, wave),
};
