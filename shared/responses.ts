/** The responses of a linear analysis, in the order in which every array and table holds them. */
import { DOF, isRotation, ROLL } from './modes.js';

export const MOTIONS = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'] as const satisfies { length: typeof DOF };
export const SECTION_LOADS = ['axial', 'hsf', 'vsf', 'torsion', 'vbm', 'hbm'] as const;
export type SectionLoad = (typeof SECTION_LOADS)[number];

export const FIRST_MOTION = 1;
export const ROLL_RESPONSE = FIRST_MOTION + ROLL;
export const FIRST_LOAD = FIRST_MOTION + MOTIONS.length;

/** Of a motion or section load: whether it changes sign in the mirrored wave. */
export const isLateral = (name: string): boolean =>
  [...MOTIONS, ...SECTION_LOADS].findIndex((listed) => listed === name) % 2 === 1;

export interface Response {
  name: string;
  /** The cut of a section load. */
  xM: number | null;
  unit: string;
  /** Changes sign when ship and waves are mirrored in the centre plane. */
  lateral: boolean;
}

const POINT_UNITS = { motion: 'm', velocity: 'm/s', acceleration: 'm/s2' } as const;
type PointM = [x: number, y: number, z: number];

/** A response that a sweep defines. Points are in ship coordinates. */
export type NamedResponse = {
  name: string;
  /** Whether another response is its mirror image. */
  paired?: boolean;
} & (
  | { kind: keyof typeof POINT_UNITS; pointM: PointM; axis: number }
  /** With `around`, the point gives only an x and a side, and its place on that `ShellLine` depends on how she floats. */
  | { kind: 'relative-elevation' | 'pressure'; pointM: PointM; around?: number }
  /** MPa per unit of each section load. */
  | { kind: 'stress'; xM: number; factors: number[] }
);

function describeNamed(response: NamedResponse): Response {
  const { name } = response;
  if (response.kind === 'stress') {
    return {
      name,
      xM: response.xM,
      unit: 'MPa',
      lateral: response.factors.some((factor, n) => n % 2 === 1 && factor !== 0),
    };
  }
  if ('axis' in response) return { name, xM: null, unit: POINT_UNITS[response.kind], lateral: response.axis === 1 };
  return { name, xM: null, unit: response.kind === 'pressure' ? 'kPa' : 'm', lateral: false };
}

/** Whether the mirrored wave gives this response's mirror image, and so the same amplitude. */
export function mirrors(response: NamedResponse): boolean {
  if (response.paired) return true;
  if (response.kind !== 'stress') return response.pointM[1] === 0;
  return new Set(response.factors.flatMap((factor, n) => (factor === 0 ? [] : [n % 2]))).size < 2;
}

/** The wave, the six motions, each section load at every cut, then the named responses. */
export function listResponses(cutsM: readonly number[], named: readonly NamedResponse[]): Response[] {
  return [
    { name: 'wave', xM: null, unit: 'm', lateral: false },
    ...MOTIONS.map((name, mode) => ({ name, xM: null, unit: isRotation(mode) ? 'deg' : 'm', lateral: mode % 2 === 1 })),
    ...SECTION_LOADS.flatMap((name, mode) =>
      cutsM.map((xM) => ({ name, xM, unit: isRotation(mode) ? 'kNm' : 'kN', lateral: mode % 2 === 1 })),
    ),
    ...named.map(describeNamed),
  ];
}

/** The cuts that the responses need. */
export function loadCutsM({ cutsM, named }: { cutsM: number[]; named: NamedResponse[] }): number[] {
  return [...cutsM, ...named.flatMap((response) => (response.kind === 'stress' ? [response.xM] : []))];
}
