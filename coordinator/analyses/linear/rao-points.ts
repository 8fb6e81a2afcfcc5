/** The points that a run's RAOs refer to, which its tables leave out. All are in water axes (see input/raos/frame.ts). */
import { SEA_WATER_T_M3 } from '../../../shared/conventions.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { Hydrodynamics } from './hydrodynamics.js';
import { waterAxesOf } from '../../input/raos/frame.js';
import type { ImportedSweep } from '../../input/raos/imported-sweep.js';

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

export function solvedPoints({ sweep, courses }: Hydrodynamics): RaoPoints {
  const { lengthM, waterDensityTM3: densityTM3, loadAxisZM, torsionAxisZM } = sweep.ship.hullForm;
  return {
    lengthM,
    densityTM3,
    depthM: sweep.depthM,
    courses: courses.map(({ case: row, speedMS, floating: { level } }) => {
      const toWater = waterAxesOf(level);
      const cuts = sweep.cutsM.map((xM) => ({
        xM,
        torsionM: toWater([xM, 0, torsionAxisZM]),
        loadM: toWater([xM, 0, loadAxisZM]),
      }));
      return { case: row, speedMS, centreM: toWater(level.centreM), cuts, known: true };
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
        const own = raos.filter((rao) => rao.xM === xM);
        const pointOf = (name: string): Vector => (own.find((rao) => rao.name === name) ?? own[0]).pointM;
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
