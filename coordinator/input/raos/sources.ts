/** The key `raos`, and the files that it names. */
import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import * as z from 'zod';
import { sum } from '../../../shared/numeric/arrays.js';
import type { Inputs } from '../files.js';
import { fail, type Place } from '../place.js';
import { name, object, oneOrMany, positive } from '../schema.js';
import { statsOf } from '../stats.js';
import { MOST_RAO_BYTES, type FileRao } from './file-rao.js';
import { parseHydrostar } from './hydrostar.js';
import { readRaoTable } from './rao-table.js';
import { parseVeres } from './veres.js';
import { readWamitSettings } from './wamit-settings.js';
import { parseWamit } from './wamit.js';

const metres = z.number().min(-1e4).max(1e4);
const point = z.tuple([metres, metres, metres], { error: 'must be x, y and z, as in [117, 0, 15].' });
const path = z.string().min(1);

const entrySchema = object({
  files: oneOrMany(path),
  loading: name.optional(),
  damage: name.optional(),
  origin: point.optional(),
  centre_of_gravity: point.optional(),
  symmetric: z.boolean().optional(),
  phase: z.enum(['lead', 'lag']).optional(),
  spikes: z.enum(['keep', 'bridge']).optional(),
  ulen: positive.optional(),
  first_column: z.enum(['period', 'omega']).optional(),
});
export type RaoEntry = z.output<typeof entrySchema> & { place: Place };
export const raosSchema = z.union([
  path,
  entrySchema,
  z
    .array(z.union([path, entrySchema]))
    .min(1)
    .max(1000),
]);

export function listEntries(spec: z.output<typeof raosSchema>, place: Place): RaoEntry[] {
  const entryOf = (item: string | z.output<typeof entrySchema>, at: Place): RaoEntry => ({
    ...(typeof item === 'string' ? { files: [item] } : item),
    place: at,
  });
  return Array.isArray(spec) ? spec.map((item, i) => entryOf(item, place.at(i))) : [entryOf(spec, place)];
}

const PROGRAM_EXTENSIONS = ['.rao', '.4', '.re1'];
const TABLE_EXTENSIONS = ['.csv', '.tsv', '.txt', '.xlsx'];
const MOST_FILES = 10_000;
const MOST_BYTES_IN_ALL = 200e6;

const extensionOf = (file: string): string => extname(file).toLowerCase();

/** A folder stands for the other programs' files in it. Hidden ones are the copies that macOS leaves. */
function filesOf({ files, place }: RaoEntry): string[] {
  const found = files.flatMap((given) => {
    const full = place.resolve(given);
    if (!statsOf(full)?.isDirectory()) return full;
    const names = readdirSync(full).filter((file) => PROGRAM_EXTENSIONS.includes(extensionOf(file)) && file[0] !== '.');
    if (names.length === 0)
      fail(place, `${full} holds no .rao, .4 or .re1 file. Name their folder, or a table itself.`);
    return names.sort().map((file) => join(full, file));
  });
  return [...new Set(found)];
}

type TableSettings = Parameters<typeof readRaoTable>[3];

function readFile(inputs: Inputs, file: string, entry: RaoEntry, settings: TableSettings): FileRao[] {
  const [extension, { place }] = [extensionOf(file), entry];
  if (TABLE_EXTENSIONS.includes(extension)) return readRaoTable(inputs, file, place, settings);
  if (!PROGRAM_EXTENSIONS.includes(extension) && statsOf(file))
    fail(
      place,
      `${file} is of no known kind. Give HydroStar's .rao, WAMIT's .4, VERES's .re1, or our own .csv or .xlsx.`,
    );
  const text = inputs.readText(file, MOST_RAO_BYTES, place.label);
  if (extension === '.re1') return parseVeres(file, text);
  if (extension === '.4') return parseWamit(file, text, readWamitSettings(inputs, file, entry, place));
  const rao = parseHydrostar(file, text, inputs.warnings);
  if (!rao) inputs.warnings.push(`${file}: its RAOTYPE is neither MOTION nor INTERNALLOAD, so it is not used.`);
  return rao ? [rao] : [];
}

/** What the files of each entry hold. */
export function readEntries(inputs: Inputs, entries: RaoEntry[], settings: TableSettings): FileRao[][] {
  const files = entries.map(filesOf);
  const all = files.flat();
  if (all.length > MOST_FILES || sum(all.map((file) => statsOf(file)?.size ?? 0)) > MOST_BYTES_IN_ALL)
    fail(
      entries[0].place,
      `the limit is ${MOST_FILES} files and ${MOST_BYTES_IN_ALL / 1e6} MB in all. Split the sweep.`,
    );
  return entries.map((entry, n) => {
    const raos = files[n].flatMap((file) => readFile(inputs, file, entry, settings));
    if (raos.length === 0) fail(entry.place, 'its files hold no motion and no section load. Name files that do.');
    return raos;
  });
}
