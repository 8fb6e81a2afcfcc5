/**
 * Places where two faces of a section are closer than their panels are long, and Green's identity nearly fails. On a
 * thin fin it gives one equation for both faces, and in water that the hull shuts in it leaves a constant free.
 */
import { edgesOf, gapM, pointBetween, type Edge, type Line, type Point } from '../../../shared/ship/polyline.js';

/** Faces are close where their gap is under this share of a panel's length. */
const CLOSE = 0.5;
/** A node stands opposite another if it is off by less than this share of their gap. */
const OPPOSITE = 0.1;
const PLATE_SHARE = 0.6;
const PARALLEL_COS = 0.8;
/** A node is carried across one gap in each pass, and several may lie side by side. */
const PASSES = 4;
/** From a panel's normal: the directions in which it looks for open water. */
const LOOKS_RAD = [0, -0.7, 0.7, -1.4, 1.4];
/** Beside the π of a panel's own equation, this moves a potential that is well determined by (0.05/π)², or 0.03%. */
const ANCHOR_WEIGHT = 0.05;

/** More would magnify the rounding of the Green function. */
const MOST_GAIN = 1e6;

const stepOf = ([a, b]: Edge): Point => [b[0] - a[0], b[1] - a[1]];
const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
const directionOf = (edge: Edge): Point => stepOf(edge).map((step) => step / gapM(...edge)) as Point;

/** The share along `edge` that lies opposite a node of `adjoining`. In a wedge it is the node's mirror image. */
function shareOpposite(node: Point, adjoining: Edge[], edge: Edge): number {
  const along = directionOf(edge);
  const beside = adjoining
    .map(directionOf)
    .reduce((a, b) => (Math.abs(dot(b, along)) > Math.abs(dot(a, along)) ? b : a));
  const cos = dot(beside, along);
  const sign = Math.abs(cos) > PARALLEL_COS ? Math.sign(cos) : 0;
  const bisector: Point = [along[0] + sign * beside[0], along[1] + sign * beside[1]];
  return dot(stepOf([edge[0], node]), bisector) / dot(stepOf(edge), bisector);
}

/**
 * Gives close faces their nodes in the same places. The difference of two such panels' equations is then the flow
 * through them; between panels that are staggered it is only the error of their steps.
 */
export function withNodesOpposite(chains: Line[], leastM: number): Line[] {
  const lines = chains.map((points) => [...points]);
  const carryAcross = (node: Point, adjoining: Edge[]): void => {
    for (const points of lines) {
      for (let i = 1; i < points.length; i++) {
        const edge: Edge = [points[i - 1], points[i]];
        const lengthM = gapM(...edge);
        if (gapM(node, edge[0]) > (1 + CLOSE) * lengthM) continue;
        const share = shareOpposite(node, adjoining, edge);
        const opposite = pointBetween(...edge, share);
        const [acrossM, insideM] = [gapM(node, opposite), Math.min(share, 1 - share) * lengthM];
        if (acrossM < CLOSE * lengthM && insideM > Math.max(OPPOSITE * acrossM, leastM))
          points.splice(i++, 0, opposite);
      }
    }
  };
  const carried = new Set<Point>();
  for (let pass = 0; pass < PASSES; pass++) {
    for (const points of lines.map((line) => [...line])) {
      points.forEach((node, i) => {
        if (carried.size < carried.add(node).size) carryAcross(node, edgesOf(points.slice(Math.max(0, i - 1), i + 2)));
      });
    }
  }
  return lines;
}

interface Hit {
  panel: number;
  /** Whether it is that panel's image, in a symmetric section. */
  mirrored: boolean;
  distanceM: number;
}

/** What a ray from a panel's middle meets first. It is turned from the normal into the water. */
function look(panels: Edge[], symmetric: boolean, from: number, turnRad: number): Hit | null {
  const [[y, z], [dy, dz]] = [pointBetween(...panels[from], 0.5), directionOf(panels[from])];
  const [cos, sin] = [Math.cos(turnRad), Math.sin(turnRad)];
  let hit: Hit | null = null;
  for (const side of symmetric ? [1, -1] : [1]) {
    const rayY = side * (dz * cos + dy * sin);
    const rayZ = dz * sin - dy * cos;
    for (let panel = 0; panel < panels.length; panel++) {
      if (panel === from && side === 1) continue;
      const start = panels[panel][0];
      const end = panels[panel][1];
      const across = rayY * (end[1] - start[1]) - rayZ * (end[0] - start[0]);
      const share = ((start[0] - side * y) * rayZ - (start[1] - z) * rayY) / across;
      const distanceM = ((start[0] - side * y) * (end[1] - z) - (start[1] - z) * (end[0] - side * y)) / across;
      if (share >= 0 && share <= 1 && distanceM > 0 && distanceM < (hit?.distanceM ?? Infinity))
        hit = { panel, mirrored: side < 0, distanceM };
    }
  }
  return hit;
}

/** The panels that see hull wherever they look: those of a tunnel, a slot, or a pocket between parts that touch. */
export function shutInPanels(panels: Edge[], symmetric: boolean): number[] {
  return [...panels.keys()].filter((panel) => LOOKS_RAD.every((turnRad) => look(panels, symmetric, panel, turnRad)));
}

/** The other face of a thin part. */
function faceBehind(panels: Edge[], symmetric: boolean, panel: number): Hit | null {
  const hit = look(panels, symmetric, panel, Math.PI);
  return hit && hit.distanceM < CLOSE * gapM(...panels[panel]) ? hit : null;
}

/**
 * The equations of a thin part's two faces differ only by its thickness, so least squares would give that difference
 * away to satisfy the inner points. Returns each pair of rows, and the gain that restores its weight. The rows of
 * mirror images start at `imagesFrom`.
 */
export function thinPairs(panels: Edge[], symmetric: boolean, imagesFrom: number): number[][] {
  const behind = panels.map((_, panel) => faceBehind(panels, symmetric, panel));
  return behind.flatMap((hit, panel) => {
    if (!hit || hit.panel < panel || behind[hit.panel]?.panel !== panel) return [];
    const gain = Math.min(MOST_GAIN, (CLOSE * gapM(...panels[panel])) / hit.distanceM);
    if (hit.mirrored) return [[panel, hit.panel + imagesFrom, gain]];
    return (symmetric ? [0, imagesFrom] : [0]).map((first) => [first + panel, first + hit.panel, gain]);
  });
}

/** Whether it is mostly plate, other than in the centre plane, where a face and its image are always panelled alike. */
export function isPlate(panels: Edge[], symmetric: boolean): boolean {
  const thin = panels.filter((_, panel) => faceBehind(panels, symmetric, panel)?.mirrored === false);
  return thin.length > PLATE_SHARE * panels.length;
}

/** Whether any panel has another close before or behind it. */
export function hasCloseFaces(panels: Edge[], symmetric: boolean): boolean {
  return panels.some((edge, panel) =>
    [0, Math.PI].some(
      (turnRad) => (look(panels, symmetric, panel, turnRad)?.distanceM ?? Infinity) < CLOSE * gapM(...edge),
    ),
  );
}

/** To the nearest face before or behind a panel. */
export function clearanceOfPanelM(panels: Edge[], panel: number): number {
  return Math.min(...[0, Math.PI].map((turnRad) => look(panels, false, panel, turnRad)?.distanceM ?? Infinity));
}

/**
 * For each body of shut-in water, a weak equation that its mean potential is zero: this settles its constant, and leaves
 * its flow alone. It is a row of factors on the panels' potentials. An `odd` potential has no constant in water that
 * lies across the centreline.
 */
export function anchorRows(panels: Edge[], symmetric: boolean, odd: boolean): Float64Array[] {
  let bodies: { walls: Set<number>; central: boolean }[] = [];
  for (const panel of shutInPanels(panels, symmetric)) {
    const hits = LOOKS_RAD.map((turnRad) => look(panels, symmetric, panel, turnRad)!);
    const walls = [panel, ...hits.map((hit) => hit.panel)];
    const joined = bodies.filter((body) => walls.some((wall) => body.walls.has(wall)));
    const whole = {
      walls: new Set([...walls, ...joined.flatMap((body) => [...body.walls])]),
      central: hits.some((hit) => hit.mirrored) || joined.some((body) => body.central),
    };
    bodies = [...bodies.filter((body) => !joined.includes(body)), whole];
  }
  return bodies.map(({ walls, central }) => {
    const lengthsM = Float64Array.from(panels, (edge, panel) => (walls.has(panel) ? gapM(...edge) : 0));
    const weight = odd && central ? 0 : ANCHOR_WEIGHT / Math.hypot(...lengthsM);
    return lengthsM.map((lengthM) => weight * lengthM);
  });
}
