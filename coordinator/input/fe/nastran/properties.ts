/** The mass of Nastran's shells and beams, from their property and material cards. */
import { sum } from '../../../../shared/numeric/arrays.js';
import { Numbered, type Card } from './cards.js';

type Shape = [dimensions: number, area: (d: number[]) => number];

/** The library sections of PBARL and PBEAML. */
const SHAPES: Record<string, Shape | undefined> = {
  ROD: [1, ([radius]) => Math.PI * radius ** 2],
  TUBE: [2, ([outer, inner]) => Math.PI * (outer ** 2 - inner ** 2)],
  TUBE2: [2, ([outer, wall]) => Math.PI * wall * (2 * outer - wall)],
  BAR: [2, ([width, height]) => width * height],
  BOX: [4, ([width, height, top, side]) => width * height - (width - 2 * side) * (height - 2 * top)],
  I: [6, ([height, lower, upper, web, tLow, tUp]) => lower * tLow + upper * tUp + (height - tLow - tUp) * web],
  CHAN: [4, ([width, height, web, flange]) => 2 * width * flange + (height - 2 * flange) * web],
  ...Object.fromEntries(
    ['T', 'T2', 'L'].map((name): [string, Shape] => [
      name,
      [4, ([width, height, flange, web]) => width * flange + (height - flange) * web],
    ]),
  ),
};

/** The fields of the area and of the non-structural mass. */
const SECTION_FIELDS: Record<string, [number, number] | undefined> = { PBAR: [2, 6], PBEAM: [2, 7], PROD: [2, 5] };
const DENSITY_FIELDS: Record<string, number | undefined> = { MAT1: 4, MAT2: 7, MAT8: 7 };

/** Masses are in the model's own units. */
export class Properties {
  readonly properties = new Numbered('property');
  readonly materials = new Numbered('material');
  /** Cards whose mass is left out, by what they are. */
  readonly ignored = new Map<string, { first: Card; count: number }>();

  ignore(card: Card, what = card.name): 0 {
    const entry = this.ignored.get(what) ?? { first: card, count: 0 };
    this.ignored.set(what, { ...entry, count: entry.count + 1 });
    return 0;
  }

  /** An element with no property number takes its own. */
  private of(element: Card): Card {
    return this.properties.get(element.integer(1, element.integer(0)), element);
  }

  private material(user: Card, field: number): Card {
    return this.materials.get(user.integer(field), user);
  }

  private density(user: Card, field: number): number {
    const material = this.material(user, field);
    const at = DENSITY_FIELDS[material.name];
    return at === undefined ? this.ignore(material, `elements of ${material.name}`) : material.amount(at, 0);
  }

  /** Young's modulus of a shell of isotropic material, or 0. */
  modulus(element: Card): number {
    const property = this.of(element);
    const material = property.name === 'PSHELL' && property.text(1) !== '' && this.material(property, 1);
    return material && material.name === 'MAT1' ? material.real(1, 0) : 0;
  }

  /** An element may have thicknesses of its own from field 10, which are relative if its `flagField` is 1. */
  massPerArea(element: Card, corners: number, flagField: number): number {
    const property = this.of(element);
    if (property.name !== 'PSHELL') return this.ignore(property, `shells with ${property.name}`);
    const scale = element.integer(flagField, 0) === 1 ? property.amount(2) : 1;
    const thicknesses = Array.from({ length: corners }, (_, n) =>
      element.text(10 + n) === '' ? property.amount(2) : scale * element.amount(10 + n),
    );
    return (this.density(property, property.text(1) === '' ? 3 : 1) * sum(thicknesses)) / corners + property.real(7, 0);
  }

  /** A tapered beam is taken with the section of its end A. */
  massPerLength(element: Card): number {
    if (element.name === 'CONROD') return this.density(element, 3) * element.amount(4) + element.real(7, 0);
    const property = this.of(element);
    const fields = SECTION_FIELDS[property.name];
    if (fields) return this.density(property, 1) * property.amount(fields[0], 0) + property.real(fields[1], 0);
    if (!['PBARL', 'PBEAML'].includes(property.name)) return this.ignore(property, `beams with ${property.name}`);
    const shape = SHAPES[property.text(3)];
    if (!shape) return this.ignore(property, `beams of section ${property.text(3)}`);
    const [count, areaOf] = shape;
    const area = areaOf(Array.from({ length: count }, (_, n) => property.amount(8 + n)));
    return this.density(property, 1) * area + property.real(8 + count, 0);
  }
}
