/**
 * The mean force from the flow at the hull. By Stokes's theorem her displacement drops out of the second-order pressure,
 * and with it all second derivatives: F/ρ = −½·g·∮ ζ²·n dl + ∫ (½·v²·n − v·∂φ/∂n) dS, with v = ∇φ and the water's own height ζ.
 * At speed the free surface near her has a part too.
 */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { COMPLEX_DOF, DOF, RIGID_MODES } from '../../../shared/modes.js';
import { dot } from '../../../shared/numeric/arrays.js';
import { addInnerProduct } from '../../../shared/numeric/complex.js';
import { SparseMatrix } from '../../../shared/numeric/sparse.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { emptyDriftForm, OF_MOTIONS, OF_WAVE, WAVE_ALONE } from '../../response/drift-form.js';
import type { IncidentFlow } from './flows.js';
import type { PanelledFlow } from './panelled-flow.js';
import { SurfaceDrift } from './surface-drift.js';
import type { WettedSurface } from './wetted-surface.js';

/** Complex values on the hull's panels; the potential goes on over the surface. The pressure over ρ is −iω·potential + U·slope. */
export interface HullFlow {
  potential: Float64Array;
  slope: Float64Array;
  normal: Float64Array;
}

/** For surge, sway and yaw: what a force along x and one along y give at a point. */
const LEVERS: ((pointM: Vector) => number)[][] = [
  [() => 1, () => 0],
  [() => 0, () => 1],
  [(pointM) => -pointM[1], (pointM) => pointM[0]],
];

/** i·rate·a + factor·b, over the length of b. */
function combined(rate: number, a: Float64Array, factor: number, b: Float64Array): Float64Array {
  const values = new Float64Array(b.length);
  for (let n = 0; n < b.length; n += 2) {
    values[n] = factor * b[n] - rate * a[n + 1];
    values[n + 1] = factor * b[n + 1] + rate * a[n];
  }
  return values;
}

/** A field is the velocity on each panel, axis by axis; the elevation at each edge of the waterline; and the surface's values. */
export class NearField {
  readonly ofMotions = emptyDriftForm().ofMotions;
  private readonly hull: WettedSurface;
  private readonly atWaterline: SparseMatrix;
  private readonly surface: SurfaceDrift;
  private readonly surfaceAt: number;
  /** For each force, `weighted` of each motion's field. */
  private readonly motions: Float64Array[][];

  /** `flows` are those of each mode's velocity, and then of its displacement. Their potentials reach over so many `rings`, and the first so many `forces` are wanted. */
  constructor(
    panelled: PanelledFlow,
    private readonly speedMS: number,
    private readonly omegaRadS: number,
    flows: HullFlow[],
    rings: number,
    forces: number,
  ) {
    const hull = (this.hull = panelled.hull);
    this.atWaterline = new SparseMatrix(hull.waterline.map(({ panel, middleM }) => hull.valueAt(panel, middleM)));
    this.surface = new SurfaceDrift(panelled, speedMS, omegaRadS, rings);
    this.surfaceAt = 2 * (3 * hull.facets.length + hull.waterline.length);
    const fields = RIGID_MODES.map((mode) => {
      const of = (key: keyof HullFlow): Float64Array =>
        combined(omegaRadS, flows[mode][key], speedMS, flows[DOF + mode][key]);
      const flow = { potential: of('potential'), slope: of('slope'), normal: of('normal') };
      const field = this.fieldOf(flow);
      this.surface.fillMotion(field.subarray(this.surfaceAt), flow.potential, mode);
      return field;
    });
    this.motions = LEVERS.slice(0, forces).map((lever) => fields.map((field) => this.weighted(field, lever)));
    this.motions.forEach((rows, force) =>
      rows.forEach((row, i) =>
        fields.forEach((field, j) =>
          addInnerProduct(row, field, 1, this.ofMotions, OF_MOTIONS * force + COMPLEX_DOF * i + 2 * j),
        ),
      ),
    );
  }

  private fieldOf({ potential, slope, normal }: HullFlow): Float64Array {
    const [{ facets, gradient }, { length }] = [this.hull, slope];
    const field = new Float64Array(this.surfaceAt + this.surface.length);
    gradient.forEach((ofAxis, axis) => {
      const along = ofAxis.times(potential);
      for (let n = 0; n < length; n++) field[axis * length + n] = along[n] + facets[n >> 1].normal[axis] * normal[n];
    });
    const head = combined(-this.omegaRadS / GRAVITY_M_S2, potential, this.speedMS / GRAVITY_M_S2, slope);
    field.set(this.atWaterline.times(head), 3 * length);
    return field;
  }

  /** The real, symmetric form of one force, times a field. It has the ½ of a mean. */
  private weighted(field: Float64Array, lever: (typeof LEVERS)[0]): Float64Array {
    const [{ facets, waterline }, [leverX, leverY]] = [this.hull, lever];
    const [length, out] = [2 * facets.length, new Float64Array(field.length)];
    facets.forEach(({ centreM, normal, areaM2 }, panel) => {
      const x = (leverX(centreM) * areaM2) / 4;
      const y = (leverY(centreM) * areaM2) / 4;
      const facing = x * normal[0] + y * normal[1];
      for (let n = 2 * panel; n < 2 * panel + 2; n++) {
        const u = field[n];
        const v = field[length + n];
        const w = field[2 * length + n];
        const along = x * u + y * v;
        const through = normal[0] * u + normal[1] * v + normal[2] * w;
        out[n] = facing * u - x * through - normal[0] * along;
        out[length + n] = facing * v - y * through - normal[1] * along;
        out[2 * length + n] = facing * w - normal[2] * along;
      }
    });
    waterline.forEach(({ middleM, normalM }, edge) => {
      const facing = leverX(middleM) * normalM[0] + leverY(middleM) * normalM[1];
      for (let n = 3 * length + 2 * edge, end = n + 2; n < end; n++) out[n] = (-GRAVITY_M_S2 / 4) * facing * field[n];
    });
    this.surface.weigh(field.subarray(this.surfaceAt), lever, out.subarray(this.surfaceAt));
    return out;
  }

  ofWave(wave: Wave, diffracted: HullFlow, incident: IncidentFlow): Float64Array {
    const [field, { length }, { head }] = [this.fieldOf(diffracted), diffracted.slope, fieldOf(wave)];
    incident.forEach((values, axis) => {
      for (let n = 0; n < length; n++) field[axis * length + n] += values[n];
    });
    this.hull.waterline.forEach(({ middleM }, edge) => {
      const [re, im] = head(...middleM);
      field[3 * length + 2 * edge] += re;
      field[3 * length + 2 * edge + 1] += encounterOf(wave) < 0 ? -im : im;
    });
    this.surface.fillWave(field.subarray(this.surfaceAt), diffracted.potential, wave);
    const { ofWave } = emptyDriftForm();
    this.motions.forEach((rows, force) => {
      rows.forEach((row, mode) => addInnerProduct(row, field, 2, ofWave, OF_WAVE * force + 2 * mode));
      ofWave[OF_WAVE * force + WAVE_ALONE] = dot(this.weighted(field, LEVERS[force]), field);
    });
    return ofWave;
  }
}
