/** What the solvers with panels have in common: a mesh, its tanks, and the way from solved pressures to her forces. */
import type { Job, Kernel, TaskGraph, WithRefs } from '../../../shared/graph.js';
import { largest, smallest } from '../../../shared/numeric/arrays.js';
import type { Wave } from '../../../shared/sea/wave.js';
import { PANELS_PER_SHORTEST_WAVE } from '../../../shared/ship/mesh.js';
import { figure } from '../../../shared/wording.js';
import { tankKernel } from '../../kernels/hydro/panel-tank.js';
import type { DriftForm } from '../../response/drift-form.js';
import type { EquationsOfMotion } from '../../response/equations-of-motion.js';
import type { Demand, FieldRefs, HullSurface, LinearShip, WettedCondition } from '../solver.js';
import { CorrectedSolver } from './corrected-strips.js';
import { PanelSolver, type SloshingLiquids } from './forces.js';
import type { PressureTable } from './frequency-table.js';
import type { MeshingInput, PanelShip } from './panel-ship.js';
import { blendedDrift } from './reflection.js';
import type { SloshingTank } from './tank.js';
import { panelBodyOf, type PanelInput } from './tasks.js';
import { warnOfMesh } from './warnings.js';
import { waterlineOf } from './waterline.js';

export interface MeshedSolution {
  /** The shortest wave that the mesh resolves, and the depth that it is measured in. */
  reach: { shortestM: number; depthM: number | null };
  meshed: PanelShip;
  /** Null for the time domain, which has liquids of its own. */
  liquids: SloshingLiquids | null;
}

export class MeshedHull<Meshed extends PanelShip = PanelShip> {
  readonly reach: MeshedSolution['reach'];
  private tanks: Job<SloshingTank>[] = [];

  private constructor(
    readonly condition: WettedCondition,
    readonly meshed: Job<Meshed>,
  ) {
    this.reach = { shortestM: PANELS_PER_SHORTEST_WAVE * condition.panel!.sizeM, depthM: condition.depthM };
  }

  static async of<Meshed extends PanelShip>(
    graph: TaskGraph,
    condition: WettedCondition,
    kernel: Kernel<MeshingInput, Meshed>,
  ): Promise<MeshedHull<Meshed>> {
    const { ship, loadingCondition, flooding, body, depthM } = condition;
    const { sizeM, mesh } = condition.panel!;
    const meshed = await graph.task(kernel, condition.case, () => ({
      hullForm: graph.artifact(ship.hullForm),
      mesh: mesh && graph.artifact(mesh),
      ...{ loadingCondition, flooding, ship: body, sizeM, depthM },
    }));
    const [hull, made] = [new MeshedHull(condition, meshed), meshed.result()];
    if (made) warnOfMesh(graph, condition, sizeM, made);
    hull.tanks = await Promise.all(
      (made?.liquids ?? []).map((_, liquid) =>
        graph.task(tankKernel, condition.case, () => ({ ...hull.geometry(graph), liquid })),
      ),
    );
    return hull;
  }

  /** The inputs of the tasks that come after the mesh. The time domain has cuts and probes of its own. */
  geometry(graph: TaskGraph, demand?: Demand): FieldRefs<PanelInput> {
    const { cutsM, named } = demand?.purpose === 'time' ? { ...demand, named: [] } : this.condition;
    const { body: ship } = this.condition;
    const atWaterline = demand?.purpose === 'time';
    return { ship, meshed: this.meshed.ref(), cutsM: graph.artifact(cutsM), named: graph.artifact(named), atWaterline };
  }

  private liquids(): WithRefs<SloshingLiquids> {
    return { dampingRatio: this.condition.panel!.sloshingDamping, tanks: this.tanks.map((job) => job.ref()) };
  }

  /** The part of a surface that does not depend on the solver. */
  get surface(): Pick<HullSurface, 'meshed' | 'input'> {
    const input: HullSurface['input'] = () => {
      const { probes: _, ...linear } = this.condition.linear();
      return { ...linear, meshed: this.meshed.ref(), liquids: this.liquids() };
    };
    return { meshed: this.meshed, input };
  }

  solution({ purpose }: Demand): FieldRefs<MeshedSolution> {
    return { reach: this.reach, meshed: this.meshed.ref(), liquids: purpose === 'time' ? null : this.liquids() };
  }

  /** Those that the solver `resolves`. It warns of any other that was listed. */
  resolved(graph: TaskGraph, waves: Wave[], resolves: (wave: Wave) => boolean): Wave[] {
    for (const wave of this.condition.listedRadS ? waves.filter((wave) => !resolves(wave)) : [])
      graph.warn(
        'Some waves are too short for the mesh, and are solved by strip theory in deep water. A smaller panel.size takes them in.',
        `${figure(wave.omegaRadS)} rad/s`,
      );
    return waves.filter(resolves);
  }
}

export const forcesOnMesh = (
  { meshed, liquids }: MeshedSolution,
  table: PressureTable,
  linear: LinearShip,
): EquationsOfMotion =>
  liquids
    ? new PanelSolver(panelBodyOf({ ...linear, meshed, liquids }), table, liquids, 0)
    : new CorrectedSolver(table, linear, meshed);

export function driftOnMesh(
  { meshed, reach }: MeshedSolution,
  table: PressureTable,
  { ship }: LinearShip,
): (wave: Wave) => DriftForm {
  const waterline = waterlineOf(meshed.hull);
  const ys = waterline.map(({ from }) => from[1]);
  const reflector = {
    waterline,
    lengthM: ship.lengthM,
    breadthM: largest(ys) - smallest(ys),
    draughtM: meshed.draughtM,
  };
  return (wave) => blendedDrift(table, reflector, reach.shortestM, wave);
}
