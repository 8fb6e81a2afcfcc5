import { LOW_ENCOUNTER_SHARE } from '../../shared/sea/transfer.js';
import type { Wave } from '../../shared/sea/wave.js';
import type { FloatingBody } from '../../shared/ship/floating-body.js';
import type { Address, Workspace } from '../simd/workspace.js';
import { loadMatrix, type PartForces } from './rigid-body.js';

/** Sizes in doubles, as `simd/assembly/hull-sum.ts` and `motions.ts` lay them out. */
export const SYSTEM_ROW = 14;
export const SYSTEM = 6 * SYSTEM_ROW;
const CUT = 146;

/**
 * The motions and section loads of one ship in a regular wave, from the water's forces that a theory gives.
 * Motions are those of the level origin, in metres and radians. Only the newest solver of a workspace can be used.
 */
export abstract class EquationsOfMotion {
  /** Six complex motions in the wave, then six for a unit roll moment. */
  readonly motions: Float64Array;
  /** The same twelve values of the section loads for each of the body's parts. */
  readonly loads: Float64Array;
  /** After `sumForces`, the sea's dynamic force on each part: six complex rows of six motions and the wave. */
  readonly partForces: Float64Array;
  /** The last of those, which is the whole ship's. */
  readonly waterForces: Float64Array;
  protected readonly at: Record<'cuts' | 'systems' | 'motions' | 'loads', Address>;

  /** Nothing more may be reserved in the workspace. */
  constructor(
    protected readonly workspace: Workspace,
    readonly ship: FloatingBody,
    readonly parts: PartForces[],
    keelShare: number,
  ) {
    const count = parts.length;
    this.at = {
      cuts: workspace.reserve(CUT * count),
      systems: workspace.reserve(SYSTEM * count),
      motions: workspace.reserve(24),
      loads: workspace.reserve(24 * count),
    };
    parts.forEach((part, c) => {
      const cut = workspace.view(this.at.cuts + 8 * CUT * c, CUT);
      [part.restoring, part.mass, part.levelMass, loadMatrix(ship, part.cutM)].forEach((matrix, n) =>
        cut.set(matrix, 36 * n),
      );
    });
    this.spreadRollMoment(keelShare);
    this.motions = workspace.view(this.at.motions, 24);
    this.loads = workspace.view(this.at.loads, 24 * count);
    this.partForces = workspace.view(this.at.systems, SYSTEM * count);
    this.waterForces = this.partForces.subarray(-SYSTEM);
  }

  /** `keelShare` of the viscous roll moment acts along the bilge keels, and the rest along the immersed hull. */
  spreadRollMoment(keelShare: number): void {
    const cuts = this.workspace.view(this.at.cuts, CUT * this.parts.length);
    this.parts.forEach(
      (part, c) => (cuts[CUT * c + 144] = part.hullShare + keelShare * (part.keelShare - part.hullShare)),
    );
  }

  abstract sumForces(wave: Wave, encounter: number): void;

  /**
   * Fills `motions` and `loads` from the forces last summed. Surge, sway and yaw have no restoring force, so below
   * the floor frequency they keep the inertia that they have at it. With one of the `sides`, the loads are the wave's alone.
   */
  solveMotions(omegaRadS: number, encounter: number, rollDamping: number, sides = 2): void {
    const levelInertia = Math.max(0, (LOW_ENCOUNTER_SHARE * omegaRadS) ** 2 - encounter ** 2);
    const { systems, cuts, motions, loads } = this.at;
    this.workspace.simd.solveMotions(
      systems,
      cuts,
      this.parts.length,
      encounter,
      levelInertia,
      rollDamping,
      sides,
      motions,
      loads,
    );
  }
}
