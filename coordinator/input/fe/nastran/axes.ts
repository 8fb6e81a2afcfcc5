/** Nastran's coordinate systems. */
import { cosDeg, sinDeg } from '../../../../shared/conventions.js';
import { cross, lengthOf, minus, plus, scaled, type Vector } from '../../../../shared/ship/vectors.js';
import { Numbered, type Card } from './cards.js';
import { fail } from '../../place.js';

interface Frame {
  /** Rectangular, cylindrical or spherical. */
  kind: string;
  origin: Vector;
  axes: Vector[];
}

const BASIC: Frame = {
  kind: 'R',
  origin: [0, 0, 0],
  axes: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
};

export const vectorAt = (card: Card, field: number): Vector => [0, 1, 2].map((n) => card.real(field + n, 0)) as Vector;

export function directionIn({ axes }: Frame, [x, y, z]: Vector): Vector {
  return plus(plus(scaled(axes[0], x), scaled(axes[1], y)), scaled(axes[2], z));
}

export function pointIn(frame: Frame, point: Vector): Vector {
  if (frame === BASIC) return point;
  const [r, a, b] = point;
  const local: Record<string, Vector> = {
    R: point,
    C: [r * cosDeg(a), r * sinDeg(a), b],
    S: [r * sinDeg(a) * cosDeg(b), r * sinDeg(a) * sinDeg(b), r * cosDeg(a)],
  };
  return plus(frame.origin, directionIn(frame, local[frame.kind]));
}

export class Frames {
  readonly defined = new Numbered('coordinate system');
  /** Null while one is being worked out. */
  private readonly known = new Map<number, Frame | null>([[0, BASIC]]);

  get(id: number, user: Card): Frame {
    const known = this.known.get(id);
    if (known) return known;
    const card = this.defined.get(id, user);
    if (known === null) fail(card, `system ${id} is defined in terms of itself. Check its RID.`);
    if (!/^CORD2[RCS]$/.test(card.name))
      fail(user, `system ${id} is a ${card.name}, which is not read. Define it by CORD2R, CORD2C or CORD2S.`);
    this.known.set(id, null);
    const parent = this.get(card.integer(1, 0), card);
    const [origin, onZ, inXZ] = [2, 5, 8].map((field) => pointIn(parent, vectorAt(card, field)));
    const z = minus(onZ, origin);
    const y = cross(z, minus(inXZ, origin));
    if (!(lengthOf(y) > 0)) fail(card, 'its three points lie in a line. Give points that span a plane.');
    const axes = [cross(y, z), y, z].map((axis) => scaled(axis, 1 / lengthOf(axis)));
    const frame = { kind: card.name[5], origin, axes };
    this.known.set(id, frame);
    return frame;
  }
}
