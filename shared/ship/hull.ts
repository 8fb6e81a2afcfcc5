import { interpolate } from '../numeric/arrays.js';
import { extentOf, mirrorContour, sameSection, type Contour, type Extent, type Section } from './section.js';

export interface Station {
  xM: number;
  section: Section;
}

/** Stations from aft to fore. Between two of them every sectional quantity is a linear blend of theirs. */
export type Hull = Station[];

export function symmetricStation(xM: number, portContours: Contour[]): Station {
  return { xM, section: [...portContours, ...portContours.map(mirrorContour)] };
}

export function boxHull(lengthM: number, breadthM: number, depthM: number): Hull {
  const port = Float64Array.of(0, 0, breadthM / 2, 0, breadthM / 2, depthM, 0, depthM);
  return [symmetricStation(0, [port]), symmetricStation(lengthM, [port])];
}

export function hullEndsM(hull: Hull): [aft: number, fore: number] {
  return [hull[0].xM, hull[hull.length - 1].xM];
}

export function hullExtent(hull: Hull): Extent {
  return extentOf(hull.flatMap((station) => station.section));
}

/** The greatest breadth of the section at any x. */
export function breadthCurveM(hull: Hull): (xM: number) => number {
  const xs = hull.map((station) => station.xM);
  const breadths = hull.map((station) => 2 * extentOf(station.section).halfBreadthM);
  return (xM) => interpolate(xs, breadths, xM);
}

export function deckHeightM(hull: Hull, xM: number): number {
  const solid = hull.filter((station) => station.section.length > 0);
  const tops = solid.map((station) => extentOf(station.section).topM);
  return interpolate(
    solid.map((station) => station.xM),
    tops,
    xM,
  );
}

/** A cross-section anywhere along the hull: `aft` and `fore` blended, or `aft` alone where `foreShare` is 0. */
export interface Slice {
  xM: number;
  aft: Section;
  fore: Section;
  foreShare: number;
}

/** The stations, and evenly spaced slices wherever two are further apart than `maxStepM`. */
export function sliceHull(hull: Hull, maxStepM: number): Slice[] {
  return hull.flatMap(({ xM, section: aft }, i) => {
    const next = hull.at(i + 1);
    if (!next) return [{ xM, aft, fore: aft, foreShare: 0 }];
    const steps = Math.max(1, Math.ceil((next.xM - xM) / maxStepM - 1e-9));
    const prismatic = steps > 1 && sameSection(aft, next.section);
    return Array.from({ length: steps }, (_, step) => ({
      xM: xM + ((next.xM - xM) * step) / steps,
      aft,
      fore: next.section,
      foreShare: prismatic ? 0 : step / steps,
    }));
  });
}
