/** Makes a closed hull with outward normals of a user's faces, and says what that took. */
import { sum } from '../../../../shared/numeric/arrays.js';
import { type Vector, boundsOfAll } from '../../../../shared/ship/vectors.js';
import { areaOf } from '../../../../shared/ship/polygon.js';
import { firstFew } from '../../../../shared/words.js';
import { fail, type Locus } from '../../place.js';
import { deckOver, findOpenings, patchOver, wallsOn, type MeshHole } from './openings.js';
import { orientOutward } from './orient.js';
import { withoutOverlaps } from './overlaps.js';
import { IN_PLANE, metres, type PlacedMesh } from './placement.js';
import { cornersAt, openEdges, weld, type BoundaryEdge } from './surface.js';

/** As shares of the length: points this near are one, and a gap this narrow is a crack. */
const WELD = 1e-6;
export const CRACK = 1e-3;
/** Of the hull's surface. What a larger hole leaves out cannot be guessed. */
const MOST_HOLE_SHARE = 0.01;
/** Faces at the top count as a lid once they cover this share of length × breadth. */
const LEAST_LID = 0.01;
const MOST_OPEN_EDGES = 40_000;
const DEPTH_PER_DRAUGHT = 1.5;
const EXAMPLES = 3;

interface MendSettings {
  lengthM: number;
  deckM: number | undefined;
  /** Of the loadings that state one. */
  draughtsM: number[];
  placeName: string;
  locus: Locus;
  warn: (message: string) => void;
}

export function mendMesh({ faces: given, places, originZM }: PlacedMesh, settings: MendSettings): Vector[][] {
  const { lengthM, locus, warn } = settings;
  const inFile = (sources: number[]): number[] => [...new Set(sources.map((source) => places[source]))];
  const named = (sources: number[]): string => `${settings.placeName} ${firstFew(inFile(sources), EXAMPLES)}`;
  const { low, high } = boundsOfAll(given);
  const [topM, toleranceM] = [high[2], IN_PLANE * lengthM];
  const atTop = (corners: Vector[]): boolean => corners.every(([, , z]) => z >= topM - toleranceM);
  const hasLid = sum(given.filter(atTop).map(areaOf)) > LEAST_LID * (high[0] - low[0]) * (high[1] - low[1]);
  const waterlinesM = hasLid ? [originZM] : [originZM, ...settings.draughtsM];
  const endsAtWaterline = waterlinesM.some((zM) => Math.abs(zM - topM) <= toleranceM);
  const deckM = settings.deckM ?? (endsAtWaterline ? low[2] + DEPTH_PER_DRAUGHT * (topM - low[2]) : topM);
  if (deckM < topM - toleranceM)
    fail(locus, `the mesh reaches z = ${metres(topM)} m, above the deck at ${deckM} m. Raise deck, or leave it out.`);
  const raised = deckM > topM + toleranceM;

  const welded = weld(raised ? given.map((face) => (atTop(face) ? null : face)) : given, WELD * lengthM);
  const { surface, dropped: covered } = withoutOverlaps(welded.surface, toleranceM);
  const dropped = [...welded.dropped, ...covered].sort((a, b) => a - b);
  if (dropped.length > 0) warn(`faces that repeat another or have no area were dropped: ${named(dropped)}.`);
  const tooLoose = (): never =>
    fail(locus, 'the faces of the mesh hardly share corners. Join its surfaces, and export it again.');
  if (surface.faces.length === 0) fail(locus, 'the mesh encloses no volume. Export the whole hull.');
  const { reversed, bodiesTouch } = orientOutward(surface) ?? tooLoose();
  if (reversed.length === surface.faces.length) warn('all normals of the mesh pointed inward, and were reversed.');
  else if (reversed.length > 0)
    warn(
      `the normals of ${inFile(reversed).length} of the faces pointed inward, and were reversed: ${named(reversed)}.`,
    );
  if (bodiesTouch)
    warn(
      'the mesh holds several closed bodies that may touch. The panel solver takes buried faces as wetted, so unite the bodies if they do.',
    );

  const faces = surface.faces.map((_, face) => cornersAt(surface, face));
  const open = openEdges(surface);
  if (open.length > MOST_OPEN_EDGES) tooLoose();
  const isBrim = (edge: BoundaryEdge): boolean => (raised || !hasLid) && atTop([edge.from, edge.to]);
  const { hatches, holes } =
    findOpenings(
      open.filter((edge) => !isBrim(edge)),
      CRACK * lengthM,
      (low[2] + topM) / 2,
    ) ?? tooLoose();
  // Where a hole reaches the top, its patch carries the brim on.
  const overHoles = holes
    .flatMap(({ edges }) => edges.filter(isBrim))
    .map((edge) => ({ ...edge, from: edge.to, to: edge.from }));
  const brim = [...open.filter(isBrim), ...overHoles];
  const where = ({ areaM2, centreM, edges }: MeshHole): string =>
    `${Number(areaM2.toPrecision(3))} m² at (${centreM.map(metres).join(', ')}), beside ${named(edges.map(({ source }) => source))}`;
  const holeList = `${holes.length === 1 ? 'a hole' : `${holes.length} holes`}: ${firstFew(holes.map(where), EXAMPLES, '; ')}`;
  if (sum(holes.map(({ areaM2 }) => areaM2)) > MOST_HOLE_SHARE * sum(faces.map(areaOf)))
    fail(
      locus,
      `the mesh is not closed, so it has no volume. It has ${holeList}. Close it, or check its symmetry flags.`,
    );
  if (holes.length > 0) warn(`the mesh has ${holeList}. The hull is taken as flat there.`);

  const deck = deckOver(
    brim.map((edge) =>
      raised ? { ...edge, from: edge.from.with(2, deckM) as Vector, to: edge.to.with(2, deckM) as Vector } : edge,
    ),
  );
  const hasDeck = sum(deck.map(areaOf)) > (CRACK * lengthM) ** 2;
  if (raised && !hasDeck && settings.deckM !== undefined)
    fail(locus, 'the mesh has no level top from which sides could rise to the deck. Leave deck out.');
  if (raised && hasDeck && settings.deckM === undefined)
    warn(
      `the mesh ends at its waterline, z = ${metres(topM)} m, and was continued wall-sided to a deck at ${metres(deckM)} m. Give deck, its true height: reserve buoyancy and the default load_axis_z depend on it.`,
    );
  const rims = [...(hasDeck && !raised && settings.deckM === undefined ? brim : []), ...hatches];
  if (rims.length > 0)
    warn(
      `the mesh is open on top, down to z = ${metres(boundsOfAll(rims.map(({ from, to }) => [from, to])).low[2])} m, and was closed there by a watertight deck.`,
    );
  return [
    ...faces,
    ...holes.flatMap(patchOver),
    ...(raised && hasDeck ? wallsOn(brim, deckM) : []),
    ...deck,
    ...deckOver(hatches),
  ];
}
