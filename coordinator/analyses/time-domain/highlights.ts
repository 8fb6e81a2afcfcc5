/** What the summary and the report single out of all runs. */
import { ROLL } from '../../../shared/responses.js';
import type { Box } from '../../../shared/ship/compartment.js';
import { listTimeResponses } from '../../../shared/time-responses.js';
import { pickResponse } from '../../input/sweep/responses.js';
import type { TimeSweep } from './keys.js';
import type { SummaryPart } from '../../store/manifest.js';
import { figure, seaLabel } from '../../../shared/wording.js';
import { stillWaterOf, type Played, type Recording } from './run-tables.js';

/** A run's film, as the report's data holds it. */
export interface StoredFilm extends Omit<Recording['film'], 'frames' | 'history'> {
  label: string;
  outcome: string;
  breach: Box | null;
  frames: number[];
  history: number[];
}

const MOST_ROWS = 200;
const rounded = (values: Float32Array): number[] => Array.from(values, (value) => Number(value.toFixed(4)) + 0);

export class Highlights {
  private readonly best = new Map<string, { score: number; film: () => StoredFilm; run: number }>();
  private readonly moments: { range: number; cells: string[] }[] = [];
  private cutM: number | null = null;

  constructor(private readonly sweep: TimeSweep) {}

  add({ group, results }: Played): void {
    const { cutsM, ship, place } = this.sweep;
    const extremes: Record<string, number[]> = { vbm: [], vbm_linear: [], vbm_elastic: [] };
    let stillKNm = 0;
    for (const { trial, result } of results) {
      const { record, outcome } = result;
      if (!record) continue;
      const responses = listTimeResponses(cutsM, record.extras);
      const midships = pickResponse('vbm', responses, ship.hullForm.lengthM, place);
      [this.cutM, stillKNm] = [responses[midships].xM, stillWaterOf(responses, cutsM, record)[midships]!];
      responses.forEach(
        ({ name, xM }, r) =>
          xM === this.cutM && extremes[name]?.push(record.max[r] - stillKNm, record.min[r] - stillKNm),
      );
      const lost = outcome !== 'survived';
      const scores = {
        loss: lost ? result.simulatedS : 0,
        water: lost ? 0 : (result.floodwaterT ?? 0),
        bending: group.casualty.breach ? 0 : record.max[midships] - record.min[midships] + Number.MIN_VALUE,
        roll: lost ? 0 : record.max[ROLL] - record.min[ROLL],
      };
      const film = (): StoredFilm => ({
        ...record.film,
        frames: rounded(record.film.frames),
        history: rounded(record.film.history),
        outcome,
        label: `Run ${trial.run}: ${seaLabel(trial.case)}`,
        breach: group.casualty.breach,
      });
      for (const [kind, score] of Object.entries(scores))
        if (score > (this.best.get(kind)?.score ?? 0)) this.best.set(kind, { score, film, run: trial.run });
    }
    if (extremes.vbm_linear.length === 0) return;
    const ends = Object.values(extremes).flatMap((values) =>
      values.length > 0 ? [Math.max(...values), Math.min(...values)] : [null, null],
    );
    this.moments.push({
      range: ends[0]! - ends[1]!,
      cells: [seaLabel(group.case), ...[stillKNm, ...ends].map(figure)],
    });
    this.moments.sort((a, b) => b.range - a.range).splice(MOST_ROWS);
  }

  /** The slowest loss, and the runs with the most water, bending and roll. */
  films(): StoredFilm[] {
    const picked = ['loss', 'water', 'bending', 'roll'].flatMap((kind) => this.best.get(kind) ?? []);
    return [...new Map(picked.map(({ run, film }) => [run, film])).values()].map((film) => film());
  }

  summary(): SummaryPart[] {
    const part = {
      title: `Largest wave bending moment at x = ${figure(this.cutM)} m, kNm`,
      columns: [
        'case',
        'still water',
        'hogging',
        'sagging',
        'linear hog',
        'linear sag',
        'whipping hog',
        'whipping sag',
      ],
      rows: this.moments.map(({ cells }) => cells),
    };
    return part.rows.length > 0 ? [part] : [];
  }
}
