/** Which of the solver's panels give the wave's pressure on each panel of the whole ship. */
import { sum } from '../../../../shared/numeric/arrays.js';
import { directionInShip, toLevel } from '../../../../shared/ship/floating-body.js';
import { facetOf, type Facet, type Polygon } from '../../../../shared/ship/polygon.js';
import { distanceM, inner, lengthOf, minus, type Vector } from '../../../../shared/ship/vectors.js';
import type { LoadCase, PanelCondition } from '../../../store/panel-model.js';
import { surfacesOf } from '../../panel-run.js';
import type { WholeShip } from './whole-ship.js';

/** Panels whose normals differ by more are on different walls; and directions that differ so are opposite. */
const [LEAST_COSINE, OPPOSITE_COSINE] = [0.5, -0.8];

type Axes = Parameters<typeof toLevel>[0];
type Blend = [panel: number, share: number][];

interface Source extends Pick<Facet, 'centreM' | 'normal'> {
  index: number;
}

function nearest(sources: Source[], pointM: Vector, suits: (source: Source) => boolean): Source | undefined {
  let [best, leastM] = [undefined as Source | undefined, Infinity];
  for (const source of sources) {
    const offM = distanceM(source.centreM, pointM);
    if (offM < leastM && suits(source)) [best, leastM] = [source, offM];
  }
  return best;
}

/** Under the surface, the nearest that faces the same way. Above it, as on a deck, the waterline's on both sides. */
function blendsOf(facets: Facet[], solved: Polygon[], surfaceZM: number, axes: Axes, anyWay = false): Blend[] {
  const sources = solved.map((panel, index): Source => {
    const { centreM, normal } = facetOf(panel);
    return { index, centreM, normal: directionInShip(axes, normal) };
  });
  const waterline = sources
    .filter(({ index }) => solved[index].some(([, , zM]) => zM > surfaceZM - 1e-3))
    .map((source) => ({ ...source, centreM: source.centreM.with(2, surfaceZM) as Vector }));
  return facets.map(({ centreM, normal }): Blend => {
    const [x, y, z] = toLevel(axes, centreM);
    const pointM: Vector = [x, y, Math.min(z, surfaceZM)];
    const first = z > surfaceZM && nearest(waterline, pointM, () => true);
    if (!first) {
      const facing = nearest(sources, pointM, (source) => anyWay || inner(source.normal, normal) > LEAST_COSINE);
      return [[(facing ?? nearest(sources, pointM, () => true))!.index, 1]];
    }
    const out = minus(first.centreM, pointM);
    const second = nearest(waterline, pointM, (source) => {
      const back = minus(source.centreM, pointM);
      return inner(out, back) < OPPOSITE_COSINE * lengthOf(out) * lengthOf(back);
    });
    if (!second) return [[first.index, 1]];
    const share = lengthOf(out) / (lengthOf(out) + distanceM(second.centreM, pointM));
    return [
      [first.index, 1 - share],
      [second.index, share],
    ];
  });
}

const blended = (blends: Blend[], solvedKPa: number[], factor = 1): number[] =>
  blends.map((blend) => factor * sum(blend.map(([panel, share]) => share * solvedKPa[panel])));

export interface WavePressures {
  shellKPa: number[];
  /** Null for a liquid that the solver took as frozen. Floodwater that is lost buoyancy has the sea's, from outside. */
  liquidsKPa: (number[] | null)[];
}

export function waveMapOf(ship: WholeShip, condition: PanelCondition): (wave: LoadCase) => WavePressures {
  const [axes, [hull, ...walls]] = [{ ...condition, lengthM: ship.girder.lengthM }, surfacesOf(condition)];
  const shell = blendsOf(ship.shell, hull, 0, axes);
  const liquids = ship.liquids.map((liquid): ((wave: LoadCase) => number[] | null) => {
    if (ship.isLostBuoyancy(liquid)) {
      const outside = blendsOf(liquid.facets, hull, 0, axes, true);
      return ({ hullKPa }) => blended(outside, hullKPa);
    }
    const pools = condition.liquids.flatMap((pool, n) => (pool.name === liquid.name ? n : []));
    if (pools.length === 0) return () => null;
    const panels = pools.flatMap((n) => walls[n]);
    const blends = blendsOf(liquid.facets, panels, condition.liquids[pools[0]].surfaceZM, axes);
    return ({ liquidsKPa }) =>
      blended(
        blends,
        pools.flatMap((n) => liquidsKPa[n]),
        1 / liquid.permeability,
      );
  });
  return (wave) => ({ shellKPa: blended(shell, wave.hullKPa), liquidsKPa: liquids.map((of) => of(wave)) });
}
