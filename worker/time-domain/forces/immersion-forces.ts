import { DOF, HEAVE, PITCH } from '../../../shared/modes.js';
import { interpolate, readAt } from '../../../shared/numeric/arrays.js';
import type { Matrix6 } from '../../../shared/numeric/matrix6.js';
import { trapezoidWeights } from '../../../shared/numeric/quadrature.js';
import { toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import type { ImmersionTable } from './immersion-table.js';
import type { Motion } from '../motion.js';
import type { PartSums } from '../../../shared/ship/part-sums.js';
import type { SeaSurface } from './sea.js';

export interface ImmersionSettings {
  /** Where the slam acts: on the rigid ship and so on her vibration, or on that alone. */
  slamming: 'rigid' | 'whipping' | null;
  /**
   * How her own pressure follows the wetted hull: by her own waves at the waterline, or by the sections' momentum.
   * Either comes with sharp crests.
   */
  steepWaves: 'own-waves' | 'momentum' | null;
  /** Whether added mass and damping follow each section's immersion, and the law of that damping. */
  sections: 'mean' | 'linear' | 'quadratic';
  dragCoefficient: number;
}

/** Per metre, at each rise of the table. All but the first and last are changes from the floating position. */
type Curves = Record<'massPerRise' | 'mass' | 'massAlong' | 'damping' | 'breadth', Float64Array>;

const slopesOf = (rising: ArrayLike<number>, values: number[]): number[] =>
  values.map((_, i) => {
    const [from, to] = [Math.max(0, i - 1), Math.min(values.length - 1, i + 1)];
    return (values[to] - values[from]) / (rising[to] - rising[from]);
  });

function curvesAlong({ risesM, omegasRadS, stations }: ImmersionTable, xsM: number[], omegaRadS: number): Curves[] {
  const stationsM = stations.map(({ xM }) => xM);
  const along = (of: (row: number[]) => number): number[][] => {
    const levels = risesM.map((_, n) => stations.map(({ rows }) => of(rows[n])));
    return xsM.map((xM) => levels.map((values) => interpolate(stationsM, values, xM)));
  };
  const changes = (values: number[]): number[] => values.map((value) => value - values[risesM.indexOf(0)]);
  const masses = along(([mass]) => mass).map(changes);
  const dampings = along((row) => (omegasRadS.length > 0 ? interpolate(omegasRadS, row.slice(2), omegaRadS) : 0));
  const gradients = risesM.map((_, n) =>
    slopesOf(
      xsM,
      masses.map((curve) => curve[n]),
    ),
  );
  return along(([, breadth]) => breadth).map((breadth, s) => ({
    massPerRise: Float64Array.from(slopesOf(risesM, masses[s]), (slope) => Math.max(0, slope)),
    mass: Float64Array.from(masses[s]),
    massAlong: Float64Array.from(gradients, (gradient) => gradient[s]),
    damping: Float64Array.from(changes(dampings[s])),
    breadth: Float64Array.from(breadth),
  }));
}

/**
 * What the vertical force D/Dt(a·w) + b·w gains when a and b follow the immersion (Lupașcu 2.4 and 2.5), where w is
 * the water's velocity past the section. Its term w²·∂a/∂z is the slam, and acts on entry only.
 */
export class ImmersionForces {
  /** At each section, per metre, as last summed. */
  readonly slamsKNM: Float64Array;
  slamsRigidShip: boolean;
  /** Whether the added mass follows the immersion. */
  private readonly follows: boolean;
  private readonly curves: Curves[];
  private readonly waterlinesM: Float64Array;
  private readonly stepsM: Float64Array;
  private readonly masses: Float64Array;
  private readonly perMetre: Float64Array;

  /** The damping is taken at one encounter frequency. */
  constructor(
    private readonly ship: FloatingBody,
    private readonly table: ImmersionTable,
    private readonly xsM: Float64Array,
    private readonly sea: SeaSurface,
    private readonly settings: ImmersionSettings,
    encounterRadS: number,
  ) {
    const [[lcgM], [, , zG]] = [ship.centreM, toLevel(ship, ship.centreM)];
    this.curves = curvesAlong(
      table,
      Array.from(xsM, (xM) => xM + lcgM),
      encounterRadS,
    );
    this.waterlinesM = xsM.map((xM) => xM * Math.tan(ship.position.trimRad) - zG);
    this.stepsM = trapezoidWeights(xsM);
    this.follows = settings.sections !== 'mean' || settings.steepWaves === 'momentum';
    this.slamsRigidShip = settings.slamming === 'rigid';
    this.slamsKNM = new Float64Array(xsM.length);
    this.masses = new Float64Array(xsM.length);
    this.perMetre = new Float64Array(DOF * xsM.length);
  }

  /** `velocity` is that of the level origin. The change of added mass goes into `mass`. */
  add(motion: Motion, velocity: Float64Array, sums: PartSums, mass: Matrix6): void {
    const { xsM, perMetre } = this;
    const { slamming, sections, dragCoefficient } = this.settings;
    const [slams, isLinear, isQuadratic] = [!!slamming, sections === 'linear', sections === 'quadratic'];
    const { follows } = this;
    if (sums.wantsWholeOnly && !follows && !this.slamsRigidShip) return;
    const { surface } = this.sea;
    const { risesM } = this.table;
    const { speedMS, turning } = motion;
    const perM = 1 / (risesM[1] - risesM[0]);
    for (let s = 0; s < xsM.length; s++) {
      const xM = xsM[s];
      const curves = this.curves[s];
      const riseM = surface[4 * s] - (motion.heightM - xM * motion.sinTrim + this.waterlinesM[s] * motion.cosTrim);
      const level = (riseM - risesM[0]) * perM;
      const past = surface[4 * s + 2] - (velocity[HEAVE] - xM * velocity[PITCH]);
      this.slamsKNM[s] = slams && past > 0 ? readAt(curves.massPerRise, level) * past * past : 0;
      let force = this.slamsRigidShip ? this.slamsKNM[s] : 0;
      if (follows) {
        const gained = (this.masses[s] = readAt(curves.mass, level));
        force += gained * (surface[4 * s + 3] + turning[HEAVE] - xM * turning[PITCH] - speedMS * velocity[PITCH]);
        force -= speedMS * readAt(curves.massAlong, level) * past;
        if (isLinear) force += readAt(curves.damping, level) * past;
        if (isQuadratic)
          force +=
            0.5 * this.ship.waterDensityTM3 * dragCoefficient * readAt(curves.breadth, level) * past * Math.abs(past);
        mass[DOF * HEAVE + HEAVE] += gained * this.stepsM[s];
        mass[DOF * HEAVE + PITCH] -= gained * this.stepsM[s] * xM;
        mass[DOF * PITCH + HEAVE] -= gained * this.stepsM[s] * xM;
        mass[DOF * PITCH + PITCH] += gained * this.stepsM[s] * xM * xM;
      }
      perMetre[DOF * s + HEAVE] = force;
    }
    if (follows || this.slamsRigidShip) sums.addLine(xsM, perMetre);
  }

  addToLoads(acceleration: Float64Array, sums: PartSums): void {
    if (!this.follows) return;
    const { xsM, perMetre } = this;
    for (let s = 0; s < xsM.length; s++)
      perMetre[DOF * s + HEAVE] = -this.masses[s] * (acceleration[HEAVE] - xsM[s] * acceleration[PITCH]);
    sums.addLine(xsM, perMetre);
  }
}
