import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF, RIGID_MODES, ROLL, SURGE, SWAY, YAW } from '../../../shared/modes.js';
import { encounterOf } from '../../../shared/sea/wave.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { combine, complexAt, times, type Complex } from '../../../shared/numeric/complex.js';
import type { Matrix6 } from '../../../shared/numeric/matrix6.js';
import type { WaveComponent } from '../../../shared/sea/components.js';
import { phasorRows } from '../linear/excitation.js';
import type { Keeping } from '../input.js';
import type { LinearModel } from '../linear/linear-model.js';
import type { Motion } from '../motion.js';
import type { RowTable, RowTables } from '../row-tables.js';
import type { SeaSurface } from './sea.js';

/** The springs' natural frequency as ω·√(L/g). It lies well below the waves and the roll, so as not to disturb them. */
const NATURAL_FREQUENCY = 0.35;
const DAMPING_RATIO = 0.7;
/** The yaw spring is stiffened by this many times the Munk moment, which would turn a bare hull broadside. */
const MUNK_MARGIN = 1.5;
const HELD = [SURGE, SWAY, YAW];

interface HeldShip {
  model: LinearModel;
  lengthM: number;
  /** Of G over the level origin. */
  heightM: number;
  speedMS: number;
  /** With the added mass at low frequency, and the sway part of that alone. */
  mass: Matrix6;
  swayAddedT: number;
  rollRadS: number;
}

/**
 * Soft springs and dampers on surge, sway and yaw. Like an autopilot's wave filter, they ignore the motion that linear
 * theory expects of the waves, and the sway and yaw that go with free rolling. So they act on the slow drift alone.
 */
export class CourseKeeping {
  private readonly perRoll: number[];
  private readonly stiffness: number[];
  private readonly damping: number[];
  /** The three expected motions, their rates, and the swing in surge. */
  private readonly rows: RowTable;
  private readonly expected = new Float64Array(2 * HELD.length + 1);

  constructor(
    { model, lengthM, heightM, speedMS, mass, swayAddedT, rollRadS }: HeldShip,
    { drifts, holdsHeading }: Keeping,
    private readonly sea: SeaSurface,
    components: WaveComponent[],
    private readonly restHeelRad: number,
    tables: RowTables,
  ) {
    const naturalRadS = NATURAL_FREQUENCY * Math.sqrt(GRAVITY_M_S2 / lengthM);
    const atG = (motions: Float64Array, side: number): Complex[] => {
      const [surge, sway, , roll, pitch, yaw] = RIGID_MODES.map((n) => complexAt(motions, DOF * side + n));
      return [combine([1, surge], [heightM, pitch]), combine([1, sway], [-heightM, roll]), yaw, roll];
    };
    const free = atG(model.response({ omegaRadS: rollRadS, headingDeg: 90, speedMS }).motions, 1);
    const [re, im] = free[3];
    this.perRoll = HELD.map((_, n) => (free[n][0] * re + free[n][1] * im) / (re * re + im * im));

    const springs = HELD.map((mode) => mass[(DOF + 1) * mode] * naturalRadS ** 2);
    springs[2] += MUNK_MARGIN * swayAddedT * speedMS ** 2;
    const [pulls, damps] = [
      [!drifts || speedMS > 0, !drifts, holdsHeading],
      [true, !drifts, holdsHeading],
    ];
    this.stiffness = springs.map((spring, n) => +pulls[n] * spring);
    this.damping = springs.map(
      (spring, n) => +damps[n] * 2 * DAMPING_RATIO * Math.sqrt(spring * mass[(DOF + 1) * HELD[n]]),
    );
    const rows = phasorRows(sea, components, this.expected.length, ({ omegaRadS, headingDeg }) => {
      const motions = atG(model.response({ omegaRadS, headingDeg, speedMS }).motions, 0);
      const encounter = encounterOf({ omegaRadS, speedMS, headingDeg });
      const share = encounter ** 4 / (encounter ** 4 + naturalRadS ** 4);
      const expected = this.perRoll.map((ratio, n) => combine([share, motions[n]], [-share * ratio, motions[3]]));
      // Where she runs with a wave she surges slowly and far, and that is a change of her mean place.
      const swing = combine([clamp(encounter / omegaRadS, 0, 1) ** 4, expected[0]]);
      return [...expected, ...expected.map((value) => times([0, encounter], value)), swing].flat();
    });
    this.rows = tables.add(rows);
  }

  /** Finds the motions that linear theory expects now, and returns how far she swings ahead of her mean place. */
  expect(): number {
    this.rows.addProducts(this.sea.phasors, 1, this.expected.fill(0));
    return this.expected[2 * HELD.length];
  }

  /** After `expect`, adds the forces on the six coordinates. */
  add({ state }: Motion, forces: Float64Array): void {
    const { perRoll, expected } = this;
    for (let n = 0; n < HELD.length; n++) {
      const off = state[HELD[n]] - perRoll[n] * (state[ROLL] - this.restHeelRad) - expected[n];
      const rate = state[DOF + HELD[n]] - perRoll[n] * state[DOF + ROLL] - expected[HELD.length + n];
      const force = -this.stiffness[n] * off - this.damping[n] * rate;
      forces[HELD[n]] += force;
      forces[ROLL] -= perRoll[n] * force;
    }
  }
}
