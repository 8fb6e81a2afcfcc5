import { join } from 'node:path';
import { InputError } from '../../../shared/errors.js';
import type { ShipData } from '../../analyses/ship-data.js';
import type { StoredFilm } from '../../analyses/time-domain/highlights.js';
import type { RaoPoints } from '../../analyses/linear/rao-points.js';
import { FILM_FILE, RAO_POINTS_FILE, SHIP_DATA_FILE, variantFile } from '../../store/folder.js';
import { readJson } from '../../store/json-file.js';
import { readManifest, type Manifest } from '../../store/manifest.js';
import { openTable, type Selection } from '../../store/table-reader.js';
import type { Row } from '../../../shared/table/table.js';
import type { Content } from './markup.js';

/** Bounds on what the report reads of one table, so that its time and size do not grow with the sweep. */
const MOST_GROUPS = 100;
const MOST_ROWS = 200_000;

/** A results folder, as the parts of the report read it. */
export class Results {
  readonly manifest: Manifest;
  readonly ship: ShipData | undefined;
  /** Tables of which only the start was read. */
  readonly shortened = new Set<string>();
  /** The one whose rows are read, if the sweep has variants. */
  readonly variant: number | undefined;

  constructor(
    readonly folder: string,
    variant?: number,
  ) {
    this.manifest = readManifest(folder);
    const count = this.manifest.variants?.labels.length ?? 0;
    if (variant && variant > count)
      throw new InputError(
        `--variant: the sweep in ${folder} has ${count} variants. Give one of them, or leave the flag out.`,
      );
    this.variant = count > 0 ? (variant ?? 1) : undefined;
    this.ship = this.manifest.tables.equilibrium
      ? (readJson(join(folder, variantFile(SHIP_DATA_FILE, this.variant))) as ShipData | undefined)
      : undefined;
  }

  /** Known also for imported RAOs of a ship without a hull. */
  lengthM(): number {
    return (
      this.ship?.lengthM ??
      (readJson(join(this.folder, variantFile(RAO_POINTS_FILE, this.variant))) as RaoPoints | undefined)?.lengthM ??
      0
    );
  }

  films(): StoredFilm[] {
    return (readJson(join(this.folder, variantFile(FILM_FILE, this.variant))) as StoredFilm[] | undefined) ?? [];
  }

  /** None if the run has no such table. With `adjacent`, the wanted rows stand together, and reading ends after them. */
  async rows(table: string, { adjacent, ...selection }: Selection & { adjacent?: boolean } = {}): Promise<Row[]> {
    if (!this.manifest.tables[table]) return [];
    const groups: Row[][] = [];
    let count = 0;
    if (this.variant && table !== 'failures')
      selection = { ...selection, where: { variant: (cell) => cell === this.variant, ...selection.where } };
    for await (const rows of (await openTable(this.folder, table)).groups(selection)) {
      if (adjacent && count > 0 && rows.length === 0) break;
      if (groups.length >= MOST_GROUPS || count >= MOST_ROWS) {
        this.shortened.add(table);
        break;
      }
      count += rows.length;
      if (rows.length > 0 || !this.variant) groups.push(rows);
    }
    // Unlike flat(), it copies whole arrays.
    return ([] as Row[]).concat(...groups);
  }
}

/** One part of the report. It returns nothing where the run has no data for it. */
export type Part = (results: Results) => Promise<Content[]> | Content[];
