/** A model in Nastran's bulk data. */
import { type Vector, inner, minus, plus, scaled } from '../../../../shared/ship/vectors.js';
import { directionIn, Frames, pointIn, vectorAt } from './axes.js';
import { Numbered, readCards, type Card } from './cards.js';
import { Properties } from './properties.js';
import { fail } from '../../place.js';
import { addShell, lump, medianModulus, type FeModel, type ModelPlacement, type OffsetMass } from '../model.js';

const SHELLS: Record<string, { corners: number; midsides?: true; flagField: number } | undefined> = {
  CQUAD4: { corners: 4, flagField: 9 },
  CQUADR: { corners: 4, flagField: 9 },
  CQUAD8: { corners: 4, midsides: true, flagField: 16 },
  CTRIA3: { corners: 3, flagField: 9 },
  CTRIAR: { corners: 3, flagField: 9 },
  CTRIA6: { corners: 3, midsides: true, flagField: 13 },
};
const BEAMS = /^(CBAR|CBEAM|CROD|CTUBE|CONROD)$/;
const PROPERTIES = /^P(SHELL|COMPG?|LPLANE|BARL?|BEAML?|BRSECT|BMSECT|BCOMP|ROD|TUBE)$/;
const UNREAD_MASS = /^(CONM1|CMASS\d|NSML?1?|CHEXA|CPENTA|CTETRA|CPYRAM?|CSHEAR|CBEND|CBEAM3|CQUAD|CQUADX|CTRIAX6?)$/;

class Deck {
  readonly grids = new Numbered('GRID');
  readonly elements = new Numbered('element');
  /** Apart from the elements, since some solvers let the two share numbers. */
  readonly masses = new Numbered('CONM2');
  readonly frames = new Frames();
  readonly properties = new Properties();
  readonly warnings: string[] = [];
  defaultFrame = 0;

  add(card: Card): void {
    const { name } = card;
    if (name === 'GRID') this.grids.add(card);
    else if (SHELLS[name] || BEAMS.test(name)) this.elements.add(card);
    else if (name === 'CONM2') this.masses.add(card);
    else if (PROPERTIES.test(name)) this.properties.properties.add(card);
    else if (/^MAT[1289]$/.test(name)) this.properties.materials.add(card);
    else if (UNREAD_MASS.test(name)) this.properties.ignore(card);
    else if (name === 'GRDSET') this.defaultFrame = card.integer(1, 0);
    else if (/^CORD\d[A-Z]+$/.test(name)) {
      this.frames.defined.add(card);
      if (/^CORD1[RCS]$/.test(name) && card.text(4) !== '') this.frames.defined.add(card, 4);
    } else if (name === 'PARAM' && card.text(0) === 'WTMASS' && card.real(1) !== 1)
      this.warnings.push(`${card.label} WTMASS is not applied. --mass-unit must be the unit of the cards as written.`);
  }
}

function offsetMassOf(card: Card, node: number, model: FeModel, frames: Frames, placement: ModelPlacement): OffsetMass {
  const { lengthM, massT, originM } = placement;
  const system = card.integer(2, 0);
  const frame = frames.get(Math.max(0, system), card);
  const givenM = scaled(directionIn(frame, vectorAt(card, 4)), lengthM);
  const [xx, xy, yy, xz, yz, zz] = [8, 9, 10, 11, 12, 13].map((field) => card.real(field, 0) * massT * lengthM ** 2);
  if (frame.kind !== 'R' && [...givenM, xx, yy, zz].some((value) => value !== 0))
    fail(card, `its offset or inertia is in system ${system}, which is not rectangular. Give them in a CORD2R.`);
  const localTensor: Vector[] = [
    [xx, -xy, -xz],
    [-xy, yy, -yz],
    [-xz, -yz, zz],
  ];
  const inertiaTM2 = [0, 1, 2].map((n) => {
    const axis = frame.axes.map((direction) => direction[n]) as Vector;
    return directionIn(frame, localTensor.map((row) => inner(row, axis)) as Vector);
  });
  // System -1 gives the centre itself.
  const offsetM = system === -1 ? minus(plus(givenM, originM), model.pointsM[node]) : givenM;
  return { node, massT: card.real(3, 0) * massT, offsetM, inertiaTM2 };
}

/** Without `withMasses`, only the geometry is read, and no property need be defined. */
export function readNastran(path: string, placement: ModelPlacement, withMasses = true): FeModel {
  const deck = new Deck();
  for (const card of readCards(path)) deck.add(card);
  const { grids, frames, properties, warnings } = deck;
  const { lengthM, massT, originM } = placement;
  const ids = [...grids.cards.keys()].sort((a, b) => a - b);
  const indices = new Map(ids.map((id, node) => [id, node]));
  const pointsM = ids.map((id) => {
    const card = grids.cards.get(id)!;
    const point = pointIn(frames.get(card.integer(1, deck.defaultFrame), card), vectorAt(card, 2));
    return plus(scaled(point, lengthM), originM);
  });
  const massesT = new Float64Array(ids.length);
  const model: FeModel = { path, ids, pointsM, shells: [], massesT, offsetMasses: [], modulus: 0, warnings };
  const nodesOf = (card: Card, first: number, count: number): number[] =>
    Array.from({ length: count }, (_, n) => indices.get(grids.get(card.integer(first + n), card).integer(0))!);

  const moduli: number[] = [];
  for (const card of deck.elements.cards.values()) {
    const shell = SHELLS[card.name];
    if (shell) {
      const { corners: count, midsides, flagField } = shell;
      const corners = nodesOf(card, 2, count);
      const whole = midsides && corners.every((_, n) => card.integer(2 + count + n, 0) > 0);
      const perArea = withMasses ? properties.massPerArea(card, count, flagField) : 0;
      if (withMasses || properties.properties.cards.has(card.integer(1, 0))) moduli.push(properties.modulus(card));
      addShell(model, corners, whole ? nodesOf(card, 2 + count, count) : null, (massT * perArea) / lengthM ** 2);
    } else if (withMasses) {
      const ends = nodesOf(card, card.name === 'CONROD' ? 1 : 2, 2);
      lump(
        model,
        ends,
        (massT * properties.massPerLength(card) * Math.hypot(...minus(pointsM[ends[0]], pointsM[ends[1]]))) / lengthM,
      );
    }
  }
  for (const card of withMasses ? deck.masses.cards.values() : []) {
    const mass = offsetMassOf(card, nodesOf(card, 1, 1)[0], model, frames, placement);
    massesT[mass.node] += mass.massT;
    if ([mass.offsetM, ...mass.inertiaTM2].flat().some((value) => value !== 0)) model.offsetMasses.push(mass);
  }
  if (model.shells.length === 0)
    fail({ label: `${path}:1` }, 'there is no CQUAD4, CTRIA3 or other shell. Give the bulk data of a shell model.');
  for (const [what, { first, count }] of withMasses ? properties.ignored : [])
    warnings.push(`${first.label}: the mass of ${what} is not read (${count} in all). The loading's mass stands in.`);
  return { ...model, modulus: medianModulus(moduli) };
}
