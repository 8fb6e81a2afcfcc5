import * as z from 'zod';
import { crossSectionOf, type CrossSection, type Plate } from '../../../shared/ship/cross-section.js';
import { hullExtent } from '../../../shared/ship/hull.js';
import type { HullForm } from '../../../shared/ship/ship.js';
import type { Inputs } from '../files.js';
import { fail, readYaml, type Locus, type Place } from '../place.js';
import { check, name, notNegative, object, positive } from '../schema.js';

const GRADES_MPA = {
  mild: 235,
  A: 235,
  B: 235,
  D: 235,
  E: 235,
  AH32: 315,
  DH32: 315,
  EH32: 315,
  AH36: 355,
  DH36: 355,
  EH36: 355,
  AH40: 390,
  DH40: 390,
  EH40: 390,
};
const steel = z.union([
  z.enum(Object.keys(GRADES_MPA) as (keyof typeof GRADES_MPA)[]).transform((grade) => GRADES_MPA[grade]),
  z.number().min(50).max(2000),
]);
const point = z.tuple([z.number(), z.number()], { error: 'must be y and z, as in [20, 0].' });
const sizeMm = z.tuple([z.number().min(10), z.number().min(1)], {
  error: 'must be a size and a thickness in mm, as in [350, 12].',
});
const material = { steel: steel.optional(), corrosion_mm: notNegative.optional() };

const plateSchema = object({
  name: name.optional(),
  from: point,
  to: point,
  thickness_mm: z.number().min(1).max(300),
  span: positive.max(50).optional(),
  ...material,
  stiffeners: object({
    spacing: z.number().min(0.1).max(10),
    type: z.enum(['flat', 'tee', 'angle']).optional(),
    web_mm: sizeMm,
    flange_mm: sizeMm.optional(),
    ...material,
  }).optional(),
});
const sectionSchema = object({
  symmetric: z.boolean().default(true),
  span: positive.max(50),
  ...material,
  plates: z.array(plateSchema).min(2).max(500),
});

const MOST_ELEMENTS = 20_000;

function plateOf(spec: z.output<typeof plateSchema>, defaults: z.output<typeof sectionSchema>, place: Place): Plate {
  const { steel: yieldMPa = GRADES_MPA.mild, corrosion_mm: corrosionMm = 0, span: spanM } = { ...defaults, ...spec };
  const net = (grossMm: number, lostMm: number): number =>
    grossMm > lostMm ? grossMm - lostMm : fail(place, 'the corrosion margin leaves no steel. Lower it.');
  if (spec.from.join() === spec.to.join()) fail(place, 'has no length. Give two different points.');
  const plate = { fromM: spec.from, toM: spec.to, thicknessMm: net(spec.thickness_mm, corrosionMm), yieldMPa, spanM };
  if (!spec.stiffeners) return { ...plate, stiffeners: null };
  const {
    spacing,
    web_mm: web,
    flange_mm: flange,
    type = flange ? 'tee' : 'flat',
    steel: memberYieldMPa = yieldMPa,
    corrosion_mm: memberCorrosionMm = corrosionMm,
  } = spec.stiffeners;
  if ((type === 'flat') !== !flange)
    fail(place.at('stiffeners'), 'a tee or an angle needs flange_mm, and a flat bar has none. Correct one of them.');
  return {
    ...plate,
    stiffeners: {
      type,
      spacingM: spacing,
      yieldMPa: memberYieldMPa,
      webMm: [web[0], net(web[1], memberCorrosionMm)],
      flangeMm: flange ? [flange[0], net(flange[1], memberCorrosionMm)] : [0, 0],
    },
  };
}

export function readCrossSection(
  inputs: Inputs,
  path: string,
  namedAt: Locus,
  eMPa: number,
  hullForm: HullForm,
): CrossSection {
  const { value, place } = readYaml(inputs, path, namedAt);
  const spec = check(sectionSchema, value, place);
  const { halfBreadthM, bottomM, topM } = hullExtent(hullForm.hull);
  const plates = spec.plates.flatMap((plateSpec, i) => {
    const plate = plateOf(plateSpec, spec, place.at('plates', i));
    const { fromM, toM } = plate;
    if (
      [fromM, toM].some(
        ([y, z]) => Math.abs(y) > 1.05 * halfBreadthM || z < bottomM - 0.5 || z > bottomM + 4 * (topM - bottomM),
      )
    ) {
      fail(place.at('plates', i), 'lies outside the hull. Give y and z in metres.');
    }
    if (!spec.symmetric || (fromM[0] === 0 && toM[0] === 0)) return [plate];
    if (fromM[0] < 0 || toM[0] < 0)
      fail(place.at('plates', i), 'lies to starboard. Give the port half only, or write symmetric: false.');
    return [plate, { ...plate, fromM: [0 - fromM[0], fromM[1]], toM: [0 - toM[0], toM[1]] } satisfies Plate];
  });
  const section = crossSectionOf(plates, eMPa);
  if (section.deckM === section.keelM)
    fail(place.at('plates'), 'all plates lie at one height. Give the whole section.');
  if (section.elements.length > MOST_ELEMENTS)
    fail(place.at('plates'), `these make over ${MOST_ELEMENTS} elements. Check the spacings.`);
  return section;
}
