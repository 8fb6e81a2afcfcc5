import * as z from 'zod';
import type { GirderSection } from '../../shared/ship/ship.js';
import type { Inputs } from './files.js';
import { fail, type Locus, type Place } from './place.js';
import { readRecords } from './records.js';
import { object, positive } from './schema.js';

const STEEL_MPA = 206000;

const optional = positive.optional();
const rowSchema = object({
  x: z.number().optional(),
  e_mpa: z.number().min(100).max(1e6).optional(),
  ...{ inertia_m4: optional, shear_area_m2: optional, modulus_deck_m3: optional, modulus_keel_m3: optional },
});
export const structureSchema = z.union([z.string(), z.array(rowSchema).min(1), rowSchema]);
type Row = z.output<typeof rowSchema>;

function readRows(inputs: Inputs, spec: z.output<typeof structureSchema>, place: Place): [Row, Locus][] {
  if (typeof spec !== 'string') return Array.isArray(spec) ? spec.map((row, i) => [row, place.at(i)]) : [[spec, place]];
  const column = { kind: 'number', optional: true } as const;
  return readRecords(inputs, place.resolve(spec), place, {
    x: { kind: 'length' },
    ...{ e_mpa: column, inertia_m4: column, shear_area_m2: column, modulus_deck_m3: column, modulus_keel_m3: column },
  }).map((row) => {
    const wrong = Object.entries(row).find(([key, value]) => key !== 'x' && typeof value === 'number' && value <= 0);
    return wrong ? fail(row, `${wrong[0]} must be more than 0. Correct it, or leave it empty.`) : [row, row];
  });
}

export function readGirder(
  inputs: Inputs,
  spec: z.output<typeof structureSchema>,
  place: Place,
  lengthM: number,
): GirderSection[] {
  const rows = readRows(inputs, spec, place);
  const sections = rows.map(([row, locus], i) => {
    if (rows.length > 1 && row.x === undefined) fail(locus, 'needs x, since there are several sections. Add it.');
    if (rows.slice(0, i).some(([other]) => other.x === row.x)) fail(locus, `x = ${row.x} is given twice. Remove one.`);
    return {
      xM: row.x ?? lengthM / 2,
      eMPa: row.e_mpa ?? STEEL_MPA,
      inertiaM4: row.inertia_m4 ?? fail(locus, 'needs inertia_m4. Add it.'),
      shearAreaM2: row.shear_area_m2 ?? null,
      modulusDeckM3: row.modulus_deck_m3 ?? null,
      modulusKeelM3: row.modulus_keel_m3 ?? null,
    };
  });
  return sections.sort((a, b) => a.xM - b.xM);
}
