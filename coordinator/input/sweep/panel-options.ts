import * as z from 'zod';
import { largest } from '../../../shared/numeric/arrays.js';
import { clearsSeaBed, LEAST_CLEARANCE } from '../../../shared/ship/mesh.js';
import { waterlineAtM } from '../../../shared/ship/position.js';
import { extentOf, heelSection } from '../../../shared/ship/section.js';
import type { HullForm } from '../../../shared/ship/ship.js';
import { FORCE_SOLVERS, hasSmallClearance, SMALL_CLEARANCE } from '../../../worker/index.js';
import type { FloatedLoading } from '../ship/loadings.js';
import { fail } from '../place.js';
import { object, positive } from '../schema.js';
import { readKeys, type Sweep } from './sweep-file.js';

export interface PanelOptions {
  /** Null for deep water. */
  depthM: number | null;
  /** The longest side of a panel; null sizes it by the shortest wave. */
  sizeM: number | null;
  sloshingDamping: number;
  pressures: boolean;
}

/** Of a floating position. */
const ROUNDING_M = 1e-6;

/** `panel` is null for a solver without panels. */
export function readSolver(
  sweep: Sweep,
  { hull, lengthM }: HullForm,
  loadings: FloatedLoading[],
): { solver: string; panel: PanelOptions | null } {
  const { place } = sweep;
  const {
    solver,
    panel,
    water_depth: depthM = null,
  } = readKeys(sweep, {
    solver: z.enum(Object.keys(FORCE_SOLVERS)).default('strip'),
    water_depth: positive.optional(),
    panel: object({
      size: positive.optional(),
      sloshing_damping: z.number().min(0).max(1).default(0.05),
      pressures: z.boolean().default(false),
    }).prefault({}),
  });
  if (solver === 'rankine' && depthM !== null)
    fail(
      place.at('water_depth'),
      'the Rankine solver is for deep water. Remove this key, or use solver: panel for this depth.',
    );
  if (solver !== 'panel' && solver !== 'rankine') {
    const stray = ['water_depth', 'panel'].find((key) => sweep.value[key] !== undefined);
    return stray
      ? fail(place.at(stray), 'belongs to the panel method. Add solver: panel, or remove it.')
      : { solver, panel: null };
  }
  for (const {
    name,
    afloat: { position },
  } of loadings) {
    const draughtM = largest(
      hull.map(
        ({ xM, section }) =>
          waterlineAtM(position, xM - lengthM / 2) - extentOf(heelSection(section, position.heelRad)).bottomM,
      ),
    );
    if (depthM !== null && !clearsSeaBed(draughtM, depthM))
      fail(
        place.at('water_depth'),
        `is no more than the ${draughtM.toFixed(2)} m that loading ${name} draws${depthM > draughtM + ROUNDING_M ? `, with the ${100 * LEAST_CLEARANCE}% that the panel method needs under her` : ''}. Raise it.`,
      );
    if (hasSmallClearance(draughtM, depthM))
      sweep.inputs.warnings.push(`${place.at('water_depth').label}: loading ${name}: ${SMALL_CLEARANCE}`);
  }
  if (panel.size !== undefined && panel.size < lengthM / 400)
    fail(
      place.at('panel', 'size'),
      `would give too many panels. Give the longest side in metres, at least ${lengthM / 400}.`,
    );
  const { size: sizeM = null, sloshing_damping: sloshingDamping, pressures } = panel;
  return { solver, panel: { depthM, sizeM, sloshingDamping, pressures } };
}
