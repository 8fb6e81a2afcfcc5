/** A closed polygon as y, z pairs. The inside lies to the left of its edges when y points right and z up. */
export type Contour = Float64Array;

/** The contours of one cross-section, both sides. Edges that two contours share cancel in every integral. */
export type Section = Contour[];

/**
 * Integrals over the part of a section that lies under a waterline, in heeled axes: the ship's y and z turned about
 * the x axis until y is level.
 */
export class ImmersedSection {
  areaM2 = 0;
  /** ∫ y dA and ∫ z dA. */
  areaYM3 = 0;
  areaZM3 = 0;
  /** The waterline's length, ∫ y dy and ∫ y² dy. */
  breadthM = 0;
  breadthYM2 = 0;
  breadthYYM3 = 0;
  /** Under a sloping surface: the sideways force of the pressure over ρg, and its moment ∫ z dF. */
  lateralM2 = 0;
  lateralZM3 = 0;

  clear(): void {
    this.lateralM2 = this.lateralZM3 = 0;
    this.areaM2 = this.areaYM3 = this.areaZM3 = this.breadthM = this.breadthYM2 = this.breadthYYM3 = 0;
  }

  /** Green's theorem with depths measured from the waterline, so that the waterline itself adds no term. */
  add(section: Section, share: number, cosHeel: number, sinHeel: number, waterlineM: number): void {
    // Plain variables and loops: this is the inner loop of all statics.
    let area = 0,
      areaY = 0,
      areaDepth = 0,
      breadth = 0,
      breadthY = 0,
      breadthYY = 0;
    for (let contour = 0; contour < section.length; contour++) {
      const points = section[contour];
      const end = points.length;
      let lastY = points[end - 2] * cosHeel - points[end - 1] * sinHeel;
      let lastDepth = waterlineM - points[end - 2] * sinHeel - points[end - 1] * cosHeel;
      for (let i = 0; i < end; i += 2) {
        let y0 = lastY;
        let d0 = lastDepth;
        let y1 = (lastY = points[i] * cosHeel - points[i + 1] * sinHeel);
        let d1 = (lastDepth = waterlineM - points[i] * sinHeel - points[i + 1] * cosHeel);
        if (d0 <= 0) {
          if (d1 <= 0) continue;
          y0 += ((y1 - y0) * d0) / (d0 - d1);
          d0 = 0;
        } else if (d1 < 0) {
          y1 += ((y0 - y1) * d1) / (d1 - d0);
          d1 = 0;
        }
        const dy = y1 - y0;
        area += dy * (d0 + d1);
        areaY += dy * (y0 * (2 * d0 + d1) + y1 * (d0 + 2 * d1));
        areaDepth += dy * (d0 * d0 + d0 * d1 + d1 * d1);
        breadth += dy;
        breadthY += dy * (y0 + y1);
        breadthYY += dy * (y0 * y0 + y0 * y1 + y1 * y1);
      }
    }
    this.areaM2 += (share * area) / 2;
    this.areaYM3 += (share * areaY) / 6;
    this.areaZM3 += share * ((waterlineM * area) / 2 - areaDepth / 6);
    this.breadthM += share * breadth;
    this.breadthYM2 += (share * breadthY) / 2;
    this.breadthYYM3 += (share * breadthYY) / 3;
  }
}

/** Negative for a contour that runs the wrong way round. */
export function contourAreaM2(points: ArrayLike<number>): number {
  let twice = 0;
  for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
    twice += points[last] * points[i + 1] - points[i] * points[last + 1];
  }
  return twice / 2;
}

export function mirrorContour(points: Contour): Contour {
  const last = points.length - 2;
  return points.map((_, i) => (i % 2 === 0 ? 0 - points[last - i] : points[last - i + 2]));
}

export interface Extent {
  halfBreadthM: number;
  bottomM: number;
  topM: number;
}

/** An empty section has no breadth, an infinite bottom and a top at minus infinity. */
export function extentOf(section: Section): Extent {
  const extent = { halfBreadthM: 0, bottomM: Infinity, topM: -Infinity };
  for (const points of section) {
    for (let i = 0; i < points.length; i += 2) {
      extent.halfBreadthM = Math.max(extent.halfBreadthM, Math.abs(points[i]));
      extent.bottomM = Math.min(extent.bottomM, points[i + 1]);
      extent.topM = Math.max(extent.topM, points[i + 1]);
    }
  }
  return extent;
}

export function sameSection(a: Section, b: Section): boolean {
  return a.length === b.length && a.every((c, i) => c.length === b[i].length && c.every((v, j) => v === b[i][j]));
}

/** The part of a contour where `side` × (coordinate - limit) is not positive (Sutherland–Hodgman). */
function clipContour(points: ArrayLike<number>, axis: 0 | 1, side: number, limit: number): number[] {
  const kept: number[] = [];
  for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
    const [before, here] = [side * (points[last + axis] - limit), side * (points[i + axis] - limit)];
    if (before * here < 0) {
      const other =
        points[last + 1 - axis] + ((points[i + 1 - axis] - points[last + 1 - axis]) * before) / (before - here);
      kept.push(axis === 0 ? limit : other, axis === 0 ? other : limit);
    }
    if (here <= 0) kept.push(points[i], points[i + 1]);
  }
  return kept;
}

export type Span = [from: number, to: number];

/** The part of a section inside a rectangle. Edges that run back along a side of it cancel in every integral. */
export function clipSection(section: Section, yM: Span, zM: Span): Section {
  return section
    .map((points) => clipContour(clipContour(points, 0, -1, yM[0]), 0, 1, yM[1]))
    .map((points) => clipContour(clipContour(points, 1, -1, zM[0]), 1, 1, zM[1]))
    .filter((points) => Math.abs(contourAreaM2(points)) > 1e-12)
    .map((points) => Float64Array.from(points));
}

/** The section in heeled axes. */
export function heelSection(section: Section, heelRad: number): Section {
  const [cos, sin] = [Math.cos(heelRad), Math.sin(heelRad)];
  return section.map((p) => p.map((v, i) => (i % 2 === 0 ? v * cos - p[i + 1] * sin : p[i - 1] * sin + v * cos)));
}

/** ∫ (y² + z²) dA. */
export function polarMomentM4(section: Section): number {
  let total = 0;
  for (const points of section) {
    for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
      const [y0, z0, y1, z1] = [points[last], points[last + 1], points[i], points[i + 1]];
      total += (y0 * z1 - y1 * z0) * (y0 * y0 + y0 * y1 + y1 * y1 + z0 * z0 + z0 * z1 + z1 * z1);
    }
  }
  return total / 12;
}

/** By the number of edges that a ray to port crosses. */
export function encloses(section: Section, yM: number, zM: number): boolean {
  let inside = false;
  for (const points of section) {
    for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
      const [y0, z0, y1, z1] = [points[last], points[last + 1], points[i], points[i + 1]];
      if (z0 > zM !== z1 > zM && y0 + ((y1 - y0) * (zM - z0)) / (z1 - z0) > yM) inside = !inside;
    }
  }
  return inside;
}
