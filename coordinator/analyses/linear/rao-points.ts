/** The points that a run's RAOs refer to, which its tables leave out. All are in water axes (see input/raos/frame.ts). */
import { SEA_WATER_T_M3 } from '../../../shared/conventions.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { Hydrodynamics } from '../../../worker/index.js';
import { waterAxesOf } from '../../input/raos/frame.js';
import type { ImportedSweep } from '../../input/raos/imported-sweep.js';
import type { LinearSweep } from '../../input/sweep/linear-sweep.js';

export interface CoursePoints {
  case: { loading: string; damage: string; froude: number };
  speedMS: number;
  centreM: Vector;
  /** For each cut, the points that torsion and the other loads are taken about. */
  cuts: { xM: number; torsionM: Vector; loadM: Vector }[];
  /** False where imported RAOs did not say where G or the water lies. */
  known: boolean;
}

export interface RaoPoints {
  lengthM: number;
  depthM: number | null;
  densityTM3: number;
  courses: CoursePoints[];
}

export function solvedPoints(sweep: LinearSweep, hulls: Hydrodynamics[]): RaoPoints {
  const { lengthM, waterDensityTM3: densityTM3, loadAxisZM, torsionAxisZM } = sweep.ship.hullForm;
  return {
    lengthM,
    densityTM3,
    depthM: sweep.depthM,
    courses: hulls.flatMap(({ axes, speeds }) => {
      const toWater = waterAxesOf(axes);
      const cuts = sweep.cutsM.map((xM) => ({
        xM,
        torsionM: toWater([xM, 0, torsionAxisZM]),
        loadM: toWater([xM, 0, loadAxisZM]),
      }));
      return speeds.map(({ case: row, speedMS }) => ({
        case: row,
        speedMS,
        centreM: toWater(axes.centreM),
        cuts,
        known: true,
      }));
    }),
  };
}

export function importedPoints({ lengthM, depthM, shipSweep, imported }: ImportedSweep): RaoPoints {
  return {
    lengthM,
    depthM,
    densityTM3: shipSweep?.ship.hullForm.waterDensityTM3 ?? SEA_WATER_T_M3,
    courses: imported.map(({ case: row, speedMS, frame, set: { raos } }) => {
      const cuts = [...new Set(raos.flatMap(({ xM }) => xM ?? []))].map((xM) => {
        const atCut = raos.filter((rao) => rao.xM === xM);
        const pointOf = (name: string): Vector => (atCut.find((rao) => rao.name === name) ?? atCut[0]).pointM;
        return { xM, torsionM: pointOf('torsion'), loadM: pointOf('vbm') };
      });
      return {
        case: row,
        speedMS,
        centreM: frame.centreM,
        cuts,
        known: frame.knowsWaterline && frame.centreInShipM !== null,
      };
    }),
  };
}
