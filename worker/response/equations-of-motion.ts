import { COMPLEX_DOF, DOF, DOF_SQUARED } from '../../shared/modes.js';
import type { Complex } from '../../shared/numeric/complex.js';
import type { Matrix6 } from '../../shared/numeric/matrix6.js';
import { LOW_ENCOUNTER_SHARE } from '../../shared/sea/transfer.js';
import type { Wave } from '../../shared/sea/wave.js';
import type { FloatingBody } from '../../shared/ship/floating-body.js';
import type { Vector } from '../../shared/ship/vectors.js';
import type { Address, Workspace } from '../simd/workspace.js';
import { loadMatrix, type PartForces } from './rigid-body.js';
import { SYSTEM_ROW, WAVE_COLUMN } from './system-sizes.js';

export { SYSTEM_ROW, WAVE_COLUMN };

/** Sizes in doubles, as `simd/assembly/hull-sum.ts` and `motions.ts` lay them out. */
export const SYSTEM = DOF * SYSTEM_ROW;
/** A complex vector in the wave, then one for a unit roll moment. */
export const BOTH_SIDES = 2 * COMPLEX_DOF;
/** A cut has four matrices, then its share of the roll moment and a double of padding. */
const ROLL_SHARE = 4 * DOF_SQUARED;
const CUT = ROLL_SHARE + 2;

/** Reads a response of the wave last solved. `side` is 0 for the wave, and 1 for a unit roll moment in calm water. */
export type Reader = (wave: Wave, side: number) => Complex;

/** The waves that she reflects and makes, along her waterline. */
export interface OwnWaves {
  /** In level axes, each side from aft to fore. The side is 1 for port, and -1 for starboard. */
  points: { side: number; pointM: Vector }[];
  /** After `sumForces`: the complex elevation at each point, for these six complex motions. */
  elevations(motions: Float64Array): Float64Array;
}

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
  /** Added mass that the parts carry with the ship's own, and that their forces leave out. */
  steadyMass: Matrix6 = new Float64Array(DOF_SQUARED);
  /** Above this the radiation is only a guess. */
  highestRadS = Infinity;
  /** Whether it holds down to zero frequency, where the steady flow past her gives a stiffness. */
  hasSteadyFlow = false;
  /** Null if they are not known. */
  ownWaves: OwnWaves | null = null;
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
      motions: workspace.reserve(BOTH_SIDES),
      loads: workspace.reserve(BOTH_SIDES * count),
    };
    parts.forEach((part, c) => {
      const cut = workspace.view(this.at.cuts + 8 * CUT * c, CUT);
      [part.restoring, part.mass, part.levelMass, loadMatrix(ship, part.cutM)].forEach((matrix, n) =>
        cut.set(matrix, DOF_SQUARED * n),
      );
    });
    this.spreadRollMoment(keelShare);
    this.motions = workspace.view(this.at.motions, BOTH_SIDES);
    this.loads = workspace.view(this.at.loads, BOTH_SIDES * count);
    this.partForces = workspace.view(this.at.systems, SYSTEM * count);
    this.waterForces = this.partForces.subarray(-SYSTEM);
  }

  /** `keelShare` of the viscous roll moment acts along the bilge keels, and the rest along the immersed hull. */
  spreadRollMoment(keelShare: number): void {
    const cuts = this.workspace.view(this.at.cuts, CUT * this.parts.length);
    this.parts.forEach(
      (part, c) => (cuts[CUT * c + ROLL_SHARE] = part.hullShare + keelShare * (part.keelShare - part.hullShare)),
    );
  }

  /** Fills `partForces`. The time domain leaves out the `incident` wave's pressure in the sections' planes, and sums it itself. */
  abstract sumForces(wave: Wave, encounter: number, incident?: boolean): void;

  /**
   * In kPa, moving with the hull, at one of the sweep's pressure points. It is the nearest panel's; with `atItsDepth`, a
   * solver whose panels are large carries it up or down to the point as the wave's own decays.
   */
  pressureAt(point: number, pointM: Vector, atItsDepth?: boolean): Reader;
  pressureAt(point: number, pointM: Vector): Reader {
    throw new Error(`this solver gives no pressure, which is asked for at point ${point + 1} (${pointM.join(', ')})`);
  }

  /** The pressure over density of the waves that she reflects and makes, at one of her probes. Null if it is not known. */
  disturbanceAt: ((probe: number, pointM: Vector) => Reader) | null = null;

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
