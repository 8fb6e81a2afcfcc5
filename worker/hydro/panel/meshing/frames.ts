/** Where along a body its rings of panel corners lie. */
import { interpolate, largest } from '../../../../shared/numeric/arrays.js';
import { ImmersedSection } from '../../../../shared/ship/immersed-section.js';
import { contourOf, type Line } from '../../../../shared/ship/polyline.js';
import { toHeeled, waterlineAtM, type FloatingPosition } from '../../../../shared/ship/position.js';
import type { Height } from './girth.js';
import { gapToLineM, isClosed } from './line.js';
import type { Outline } from './outline.js';
import { sizeAtEdgeM, sizeNearM, spaced } from './spacing.js';

/** The wetted part of a section, by a few measures that show where the shape changes. */
export interface Sample {
  xM: number;
  outline: Outline;
  wetPoints: Line;
  areaM2: number;
  breadthM: number;
  depthM: number;
}

/** Panel lengths along the body. */
export interface FrameSizes {
  mostM: number;
  /** At a right angle, and at the aft and the fore end. */
  edgeM: number;
  endsM: [number, number];
  /** How far area and breadth may stray from straight between two frames, as a share of their greatest. */
  strayShare: number;
}

/** Depth matters less than area and breadth, which are the hydrostatics. */
const DEPTH_WEIGHT = 0.15;
const KNUCKLE_RAD = 0.15;

export function heightOver(water: FloatingPosition, fromMidshipsM: number): Height {
  const waterlineM = waterlineAtM(water, fromMidshipsM);
  return ([y, z]) => toHeeled(water.heelRad, y, z)[1] - waterlineM;
}

/** `waters` are the surfaces as each side of the body sees them, where one outline serves two sides. */
export function sampleOf(xM: number, outline: Outline, waters: FloatingPosition[], midshipsM: number): Sample {
  const wet = new ImmersedSection();
  const section = outline.map(contourOf);
  for (const water of waters) {
    wet.add(section, 1, Math.cos(water.heelRad), Math.sin(water.heelRad), waterlineAtM(water, xM - midshipsM));
  }
  const heights = waters.map((water) => heightOver(water, xM - midshipsM));
  const points = outline.flat();
  const depthsM = points.map((point) => largest(heights.map((heightM) => -heightM(point))));
  const wetPoints = points.filter((_, i) => depthsM[i] > -1e-6);
  return { xM, outline, wetPoints, areaM2: wet.areaM2, breadthM: wet.breadthM, depthM: Math.max(0, largest(depthsM)) };
}

/** From the last dry sample before the wet ones to the first one after them. */
export function wetRange(samples: Sample[]): Sample[] {
  const wet = samples.map(({ areaM2 }) => areaM2 > 1e-9);
  return wet.includes(true) ? samples.slice(Math.max(0, wet.indexOf(true) - 1), wet.lastIndexOf(true) + 2) : [];
}

/** How far the wetted surface moves sideways from one sample to another. */
function shiftM(from: Sample, to: Sample): number {
  const centred = !from.outline.every(isClosed);
  const gaps = from.wetPoints.map((point) =>
    Math.min(centred ? point[0] : Infinity, ...to.outline.map((line) => gapToLineM(point, line))),
  );
  return Math.max(0, largest(gaps.filter(Number.isFinite)));
}

/** The x of each frame: evenly along the surface, crowded at ends and knuckles, and on samples that stand out. */
export function framesXM(samples: Sample[], sizes: FrameSizes): number[] {
  const xs = samples.map(({ xM }) => xM);
  const last = samples.length - 1;
  let totalM = 0;
  const along = samples.map((here, i) => {
    const before = samples[Math.max(0, i - 1)];
    return (totalM += Math.hypot(here.xM - before.xM, Math.max(shiftM(here, before), shiftM(before, here))));
  });
  const measures = (['areaM2', 'breadthM', 'depthM'] as const).map((name) => {
    const values = samples.map((sample) => sample[name]);
    const scale = (name === 'depthM' ? DEPTH_WEIGHT : 1) / (largest(values) || 1);
    return values.map((value) => value * scale);
  });
  const slopeRad = (i: number): number => Math.acos(Math.min(1, (xs[i + 1] - xs[i]) / (along[i + 1] - along[i])));
  const keys = new Set([0, last]);
  const crowds = sizes.endsM.map((sizeM, end) => ({ atM: end * totalM, sizeM }));
  for (let i = 1; i < last; i++) {
    // A knuckle is where a parallel body ends at an angle; elsewhere a bend in the offsets is taken for a curve.
    const [least, most] = [slopeRad(i - 1), slopeRad(i)].sort((a, b) => a - b);
    if (least > 1e-4 || most < KNUCKLE_RAD) continue;
    keys.add(i);
    crowds.push({ atM: along[i], sizeM: sizeAtEdgeM(sizes.edgeM, most) });
  }
  for (;;) {
    const stops = [...keys].sort((a, b) => a - b);
    const frames = stops.slice(1).flatMap((to, n) => {
      const places = spaced(along[stops[n]], along[to], (atM) => sizeNearM(crowds, atM, sizes.mostM));
      return [...places.slice(1, -1).map((atM) => interpolate(along, xs, atM)), xs[to]];
    });
    frames.unshift(xs[0]);
    const atFrames = measures.map((values) => frames.map((xM) => interpolate(xs, values, xM)));
    const strays = xs.map((xM, i) =>
      keys.has(i)
        ? 0
        : largest(measures.map((measure, n) => Math.abs(measure[i] - interpolate(frames, atFrames[n], xM)))),
    );
    if (largest(strays) <= sizes.strayShare) return frames;
    keys.add(strays.indexOf(largest(strays)));
  }
}
