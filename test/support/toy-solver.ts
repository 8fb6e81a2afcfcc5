// A solver for waves so long that the water rises level. `solvers.test.ts` copies this file into a copy of the source.
import { DOF, HEAVE } from '../../shared/modes.js';
import { loadCutsM } from '../../shared/responses.js';
import { builtIn } from '../../worker/kernels/built-in.js';
import { EquationsOfMotion, SYSTEM, SYSTEM_ROW } from '../../worker/response/equations-of-motion.js';
import { buildBody } from '../../worker/response/rigid-body.js';
import { Workspace } from '../../worker/simd/workspace.js';

const addedMassKernel = builtIn({
  name: 'toy-added-mass',
  stage: 'toy',
  run: ({ breadthM, draughtM }) => (4 * breadthM) / draughtM,
});

/** Each mode's radiation force is its mass times -(a·s² + 8·s²/(s² + s + 1/4)), with s = iω. */
class LevelRise extends EquationsOfMotion {
  constructor(linear, addedShare) {
    super(new Workspace('toy'), linear.ship, buildBody(linear.ship, linear.sections, loadCutsM(linear)).parts, 0);
    this.addedShare = addedShare;
  }

  sumForces(_, omega, incident = true) {
    const size = (0.25 - omega ** 2) ** 2 + omega ** 2;
    const [re, im] = [this.addedShare + (8 * (0.25 - omega ** 2)) / size, (-8 * omega) / size];
    this.parts.forEach(({ mass, restoring }, part) => {
      for (let row = 0, at = SYSTEM * part; row < DOF; row++, at += SYSTEM_ROW) {
        for (let mode = 0; mode < DOF; mode++)
          this.partForces.set(
            [re, im].map((value) => value * omega ** 2 * mass[DOF * row + mode]),
            at + 2 * mode,
          );
        this.partForces.set([incident ? -restoring[DOF * row + HEAVE] : 0, 0], at + 2 * DOF);
      }
    });
  }
}

export const toy = {
  kernels: [addedMassKernel],
  async prepare(graph, condition) {
    const job = await graph.task(addedMassKernel, condition.case, () => condition.particulars);
    return { solve: async () => () => job.ref() };
  },
  forces: (addedShare, linear) => new LevelRise(linear, addedShare),
};
