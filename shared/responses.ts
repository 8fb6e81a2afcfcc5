/** The responses of a linear analysis, in the order in which every array and table holds them. */

export const MOTIONS = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'] as const;
export const SECTION_LOADS = ['axial', 'hsf', 'vsf', 'torsion', 'vbm', 'hbm'] as const;
export type SectionLoad = (typeof SECTION_LOADS)[number];

export const FIRST_MOTION = 1;
export const ROLL = FIRST_MOTION + MOTIONS.indexOf('roll');
export const FIRST_LOAD = FIRST_MOTION + MOTIONS.length;

export interface Response {
  name: string;
  /** The cut of a section load. */
  xM: number | null;
  unit: string;
  /** Changes sign when ship and waves are mirrored in the centre plane. */
  lateral: boolean;
}

/** The wave, the six motions, then each section load at every cut. */
export function listResponses(cutsM: readonly number[]): Response[] {
  return [
    { name: 'wave', xM: null, unit: 'm', lateral: false },
    ...MOTIONS.map((name, mode) => ({ name, xM: null, unit: mode < 3 ? 'm' : 'deg', lateral: mode % 2 === 1 })),
    ...SECTION_LOADS.flatMap((name, mode) =>
      cutsM.map((xM) => ({ name, xM, unit: mode < 3 ? 'kN' : 'kNm', lateral: mode % 2 === 1 })),
    ),
  ];
}
