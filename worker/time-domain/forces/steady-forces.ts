import { GRAVITY_M_S2, KNOT_M_S, RAD_PER_DEG } from '../../../shared/conventions.js';
import { DOF, HEAVE, ROLL, SWAY, YAW } from '../../../shared/modes.js';
import { largest } from '../../../shared/numeric/arrays.js';
import { trapezoidWeights } from '../../../shared/numeric/quadrature.js';
import type { Slice } from '../../../shared/ship/hull.js';
import { hydrostatics } from '../../../shared/ship/hydrostatics.js';
import { immerseSlices } from '../../../shared/ship/immersion.js';
import { toHeeled, waterlineAtM } from '../../../shared/ship/position.js';
import type { FloatingBody } from '../../../shared/ship/floating-body.js';
import { extentOf, heelSection, type Section } from '../../../shared/ship/section.js';
import type { HullForm } from '../../../shared/ship/ship.js';
import type { Motion } from '../motion.js';
import type { PartSums } from '../../../shared/ship/part-sums.js';

interface Wind {
  speedMS: number;
  /** Where it blows to, as a wave's heading. */
  headingDeg: number;
  areaM2: number;
  centreZM: number;
}

export interface SteadySettings {
  dragCoefficient: number;
  wind: Wind | null;
  /** To starboard. */
  heelingKNm: number;
  squat: boolean;
}

/** Half the air's density times the drag coefficient that gives the IMO weather criterion's 504 Pa at 26 m/s. */
const WIND_KPA_S2_M2 = 0.504 / 26 ** 2;

/** The sinkage at speed in open water (Lupașcu 2018, equation 2.3.23). */
function squatM(hullForm: HullForm, ship: FloatingBody, draughtM: number, speedMS: number): number {
  const { volumeM3, waterlineBreadthM } = hydrostatics(hullForm, ship.position);
  const block = volumeM3 / (hullForm.lengthM * waterlineBreadthM * draughtM);
  return (block * (speedMS / KNOT_M_S) ** 2 * (hullForm.lengthM / 200) ** (2 / 3)) / 100;
}

/** The forces that change slowly: the drag of drifting (Laskowski 4.1), wind, a heeling moment, and squat. */
export class SteadyForces {
  private readonly draughtsM: number[];
  /** Of mid-draught, over G. */
  private readonly leversM: number[];
  private readonly suctionKNM: number[] = [];
  private readonly perMetre: Float64Array;
  private readonly sideM2: number;

  /** A ship that is `held` meets the wind with an equal force under water, at once. */
  constructor(
    hullForm: HullForm,
    private readonly ship: FloatingBody,
    slices: Slice[],
    private readonly xsM: Float64Array,
    private readonly settings: SteadySettings,
    speedMS: number,
    private readonly held: boolean,
  ) {
    const { position, centreM, lengthM } = ship;
    const waterlinesM = slices.map(({ xM }) => waterlineAtM(position, xM - lengthM / 2));
    this.draughtsM = slices.map(({ aft, fore, foreShare }, s) => {
      const under = (section: Section): number =>
        Math.max(0, waterlinesM[s] - extentOf(heelSection(section, position.heelRad)).bottomM);
      return (1 - foreShare) * under(aft) + foreShare * under(fore);
    });
    const [, zG] = toHeeled(position.heelRad, centreM[1], centreM[2]);
    this.leversM = this.draughtsM.map((draughtM, s) => waterlinesM[s] - draughtM / 2 - zG);
    this.sideM2 = trapezoidWeights(xsM).reduce((total, stepM, s) => total + stepM * this.draughtsM[s], 0);
    const sinkageM = settings.squat ? squatM(hullForm, ship, largest(this.draughtsM), speedMS) : 0;
    for (const { breadthM } of immerseSlices(slices, lengthM / 2, position))
      this.suctionKNM.push(ship.waterDensityTM3 * GRAVITY_M_S2 * breadthM * sinkageM);
    this.perMetre = new Float64Array(DOF * xsM.length);
  }

  /** The drag takes the slow part of her sideways velocity and rate of turn; roll has its own viscous damping. */
  add({ ramp, state }: Motion, driftMS: number, turnRadS: number, sums: PartSums): void {
    const { xsM, perMetre, ship } = this;
    const { wind, dragCoefficient, heelingKNm } = this.settings;
    const abeam = wind ? Math.sin(wind.headingDeg * RAD_PER_DEG - state[YAW]) : 0;
    const windKN = wind ? ramp * WIND_KPA_S2_M2 * wind.speedMS ** 2 * wind.areaM2 * abeam * Math.abs(abeam) : 0;
    const windLeverM = (wind?.centreZM ?? 0) - ship.centreM[2];
    for (let s = 0; s < xsM.length; s++) {
      const across = driftMS + turnRadS * xsM[s];
      const share = this.draughtsM[s] / this.sideM2;
      const blown = share * windKN;
      const drag = 0.5 * ship.waterDensityTM3 * dragCoefficient * this.draughtsM[s] * across * Math.abs(across);
      const resisted = -drag - (this.held ? blown : 0);
      perMetre[DOF * s + SWAY] = blown + resisted;
      perMetre[DOF * s + HEAVE] = -ramp * this.suctionKNM[s];
      perMetre[DOF * s + ROLL] = share * ramp * heelingKNm - windLeverM * blown - this.leversM[s] * resisted;
    }
    sums.addLine(xsM, perMetre);
  }
}
