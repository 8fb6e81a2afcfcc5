/** The steel of a hull girder's cross-section, cut into the elements of the Smith method. Scantlings are net, in mm. */
import { largest, smallest, sum } from '../numeric/arrays.js';
import type { Span } from './section.js';

interface Stiffener {
  type: 'flat' | 'tee' | 'angle';
  webMm: [height: number, thickness: number];
  flangeMm: [breadth: number, thickness: number];
  yieldMPa: number;
}

/** How an element gives way in compression. A hard corner only yields. */
export type Behaviour = { yieldMPa: number } & (
  | { kind: 'corner' }
  | { kind: 'stiffener'; spacingMm: number; spanMm: number; thicknessMm: number; stiffener: Stiffener }
  | { kind: 'panel'; lengthMm: number; breadthMm: number; thicknessMm: number }
);

export interface Element {
  /** Its centroid. */
  yM: number;
  zM: number;
  /** The middle of its strip of plate, where a stiffener is welded on, and the way from there to the strip's end. */
  rootM: [y: number, z: number];
  halfStripM: [y: number, z: number];
  areaM2: number;
  /** Its place among the section's behaviours. */
  behaviour: number;
  /** The plate's area as seen from ahead in vertical shear, and the force that it carries. */
  shearAreaM2: number;
  shearKN: number;
}

export interface CrossSection {
  eMPa: number;
  behaviours: Behaviour[];
  elements: Element[];
  /** The extent of the plating. */
  halfBreadthM: number;
  keelM: number;
  deckM: number;
}

export interface Plate {
  fromM: [y: number, z: number];
  toM: [y: number, z: number];
  thicknessMm: number;
  yieldMPa: number;
  /** Between web frames or, for a plate without stiffeners, between its transverse frames. */
  spanM: number;
  stiffeners: (Stiffener & { spacingM: number }) | null;
}

const STRIP_M = 0.8;

/** Shear buckling of a simply supported panel, with Johnson's correction towards yield. */
function shearStrengthMPa({ thicknessMm, yieldMPa }: Plate, sidesM: number[], eMPa: number): number {
  const [short, long] = [Math.min(...sidesM), Math.max(...sidesM)];
  const elastic = 0.904 * eMPa * (5.34 + 4 * (short / long) ** 2) * (thicknessMm / (1000 * short)) ** 2;
  const yielding = yieldMPa / Math.sqrt(3);
  return elastic <= yielding / 2 ? elastic : yielding * (1 - yielding / (4 * elastic));
}

/** Both ends of a plate are hard corners. Stiffeners stand on the side that faces the middle of the section. */
function addPlate(section: CrossSection, plate: Plate): void {
  const { fromM, toM, thicknessMm, yieldMPa, spanM, stiffeners } = plate;
  const lengthM = Math.hypot(toM[0] - fromM[0], toM[1] - fromM[1]);
  const [alongY, alongZ] = [(toM[0] - fromM[0]) / lengthM, (toM[1] - fromM[1]) / lengthM];
  const spaces = stiffeners ? Math.max(2, Math.round(lengthM / stiffeners.spacingM)) : 1;
  const cornerM = stiffeners ? lengthM / spaces / 2 : Math.min(0.02 * thicknessMm, lengthM / 2);
  const shearMPa = shearStrengthMPa(plate, [lengthM / spaces, spanM], section.eMPa);
  const inward = Math.sign(alongZ * fromM[0] + alongY * ((section.keelM + section.deckM) / 2 - fromM[1]));

  const add = (atM: number, widthM: number, behaviour: number, extraM2 = 0, offsetM = 0): void => {
    const plateM2 = (widthM * thicknessMm) / 1000;
    const asideM = (inward * offsetM * extraM2) / (plateM2 + extraM2);
    const shearAreaM2 = plateM2 * Math.abs(alongZ);
    const rootM: Element['rootM'] = [fromM[0] + atM * alongY, fromM[1] + atM * alongZ];
    section.elements.push({
      yM: rootM[0] - asideM * alongZ,
      zM: rootM[1] + asideM * alongY,
      rootM,
      halfStripM: [(widthM * alongY) / 2, (widthM * alongZ) / 2],
      areaM2: plateM2 + extraM2,
      behaviour,
      shearAreaM2,
      shearKN: 1000 * shearAreaM2 * shearMPa,
    });
  };
  const corner = section.behaviours.push({ kind: 'corner', yieldMPa }) - 1;
  for (const atM of [cornerM / 2, lengthM - cornerM / 2]) add(atM, cornerM, corner);

  const innerM = lengthM - 2 * cornerM;
  const count = stiffeners ? spaces - 1 : Math.ceil(innerM / STRIP_M);
  const [spacingMm, spanMm] = [(1000 * lengthM) / spaces, 1000 * spanM];
  section.behaviours.push(
    stiffeners
      ? { kind: 'stiffener', yieldMPa, spacingMm, spanMm, thicknessMm, stiffener: stiffeners }
      : { kind: 'panel', yieldMPa, lengthMm: spanMm, breadthMm: spacingMm, thicknessMm },
  );
  const [[hw, tw], [bf, tf]] = stiffeners
    ? [stiffeners.webMm, stiffeners.flangeMm]
    : [
        [0, 0],
        [0, 0],
      ];
  const offsetM = (thicknessMm / 2 + ((hw * tw * hw) / 2 + bf * tf * (hw + tf / 2)) / (hw * tw + bf * tf || 1)) / 1000;
  for (let i = 0; i < count; i++)
    add(cornerM + ((i + 0.5) * innerM) / count, innerM / count, corner + 1, (hw * tw + bf * tf) / 1e6, offsetM);
}

export function crossSectionOf(plates: Plate[], eMPa: number): CrossSection {
  const ends = plates.flatMap(({ fromM, toM }) => [fromM, toM]);
  const section: CrossSection = {
    eMPa,
    behaviours: [],
    elements: [],
    halfBreadthM: largest(ends.map(([y]) => Math.abs(y))),
    keelM: smallest(ends.map(([, z]) => z)),
    deckM: largest(ends.map(([, z]) => z)),
  };
  for (const plate of plates) addPlate(section, plate);
  return section;
}

/** Plating that lies on the very edge of a breach goes with it, whatever the rounding. */
export const withEdge = ([fromM, toM]: Span): Span => [fromM - 1e-9, toM + 1e-9];

/** As in the CSR, an element is lost if its connection to the plate lies in the damage. */
export function elementsOutside({ elements }: CrossSection, yM: Span, zM: Span): Element[] {
  const [[fromYM, toYM], [fromZM, toZM]] = [withEdge(yM), withEdge(zM)];
  return elements.filter(({ rootM: [y, z] }) => y < fromYM || y > toYM || z < fromZM || z > toZM);
}

interface ElasticProperties {
  areaM2: number;
  neutralAxisM: number;
  inertiaM4: number;
  shearAreaM2: number;
}

export function elasticProperties(elements: Element[]): ElasticProperties {
  const areaM2 = sum(elements.map((element) => element.areaM2));
  const neutralAxisM = sum(elements.map((element) => element.areaM2 * element.zM)) / areaM2;
  const inertiaM4 = sum(elements.map((element) => element.areaM2 * (element.zM - neutralAxisM) ** 2));
  return { areaM2, neutralAxisM, inertiaM4, shearAreaM2: sum(elements.map((element) => element.shearAreaM2)) };
}

/** The hull girder's ultimate strength, as magnitudes. The shear capacity is null where it is not known. */
export interface Capacity {
  hogKNm: number;
  sagKNm: number;
  shearKN: number | null;
}

/** The girder's ultimate strength at one x: its steel, or its capacity as the user gave it. */
export type StrengthSection = { xM: number } & ({ steel: CrossSection } | { given: Capacity });
