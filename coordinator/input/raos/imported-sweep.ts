/** A linear sweep whose transfer functions come from files. */
import { speedOfFroudeMS } from '../../../shared/conventions.js';
import { sortedUnique } from '../../../shared/numeric/arrays.js';
import { listResponses, type Response } from '../../../shared/responses.js';
import type { Recipe } from '../../../shared/sea/interpolation.js';
import { pickByName } from '../axis.js';
import { fail, type Place } from '../place.js';
import { readNamedResponses } from '../responses.js';
import { name, oneOrMany, positive } from '../schema.js';
import { readHeadingAxis } from '../ship-sweep.js';
import { readAxes, readKeys, type Sweep } from '../sweep-file.js';
import { readWaveAxes, readWaveKeys, type WaveSweep } from '../wave-sweep.js';
import { responseLabel } from './convert.js';
import { convertCourse, SLACK, type ConvertedCourse } from './courses.js';
import type { FileRao } from './file-rao.js';
import { recipeOf } from './recipes.js';
import { floatCondition, readImportingShip } from './ship.js';
import { listEntries, raosSchema, readEntries, type RaoEntry } from './sources.js';

export interface ImportedSweep extends WaveSweep {
  imported: (ConvertedCourse & { recipes: Recipe[] })[];
  /** The first of `responses`: the wave, and those that the files hold. */
  held: Response[];
}

interface Filed {
  rao: FileRao;
  entry: RaoEntry;
  loading: string;
  damage: string;
}

/** An entry's own loading and damage name its files, or pick rows where a table has such columns. */
function fileUnder(entry: RaoEntry, raos: FileRao[], loadings: string[] | undefined): Filed[] {
  const picked = raos.filter(({ condition }) =>
    (['loading', 'damage'] as const).every((key) => !entry[key] || (condition?.[key] ?? entry[key]) === entry[key]),
  );
  if (picked.length === 0)
    fail(entry.place, 'the table has no rows of this loading and damage. Name ones that it has.');
  return picked.map((rao) => {
    const loading = entry.loading ?? rao.condition?.loading;
    if (loading === undefined && loadings && loadings.length > 1)
      fail(entry.place.at('loading'), `is missing. Say which of ${loadings.join(', ')} these files are for.`);
    return {
      rao,
      entry,
      loading: loading ?? loadings?.[0] ?? 'imported',
      damage: entry.damage ?? rao.condition?.damage ?? 'intact',
    };
  });
}

function depthOf(filed: Filed[], givenM: number | undefined, place: Place): number | null {
  const stated = filed.map(({ rao }) => rao).filter(({ depthM }) => depthM !== undefined);
  const depthM = givenM ?? stated[0]?.depthM ?? null;
  const other = stated.find((rao) => Math.abs((rao.depthM ?? 0) - (depthM ?? 0)) > 1e-3 * (depthM ?? 0));
  const shown = (metres?: number | null): string => (metres ? `${metres} m` : 'infinite');
  if (other)
    fail(
      other,
      `its water depth is ${shown(other.depthM)}, but ${shown(depthM)} in ${givenM ? place.label : stated[0].label}. Keep one depth to a sweep.`,
    );
  return depthM;
}

/** Files round their speeds, and people round Froude numbers. */
const sameSpeed = (aMS: number, bMS: number): boolean => Math.abs(aMS - bMS) <= 0.001 + 0.005 * Math.abs(aMS);

function filesAt(filed: Filed[], row: ConvertedCourse['case'], lengthM: number, place: Place): Filed[] {
  const wantedMS = speedOfFroudeMS(row.froude, lengthM);
  const own = filed.filter(({ loading, damage }) => loading === row.loading && damage === row.damage);
  const speedsMS = sortedUnique(own.map(({ rao }) => rao.speedMS));
  const [speedMS] = speedsMS
    .filter((value) => sameSpeed(value, wantedMS))
    .sort((a, b) => Math.abs(a - wantedMS) - Math.abs(b - wantedMS));
  if (speedMS === undefined) {
    const has = speedsMS.map((value) => Number((value / speedOfFroudeMS(1, lengthM)).toPrecision(4)));
    fail(
      place,
      `no file is for loading ${row.loading}, damage ${row.damage}${own.length > 0 ? ` at Froude ${row.froude}, only at ${has.join(', ')}` : ''}. Add the files, or narrow the axes.`,
    );
  }
  const found = own.filter(({ rao }) => Math.abs(rao.speedMS - speedMS) < 1e-4);
  const stray = found.find(
    ({ rao, entry }) => entry !== found[0].entry || rao.conventions !== found[0].rao.conventions,
  );
  if (stray)
    fail(
      stray.entry.place,
      `${stray.rao.label} is for the same case as ${found[0].rao.label}. Give a case's files in one entry and one format, and each other case its own loading.`,
    );
  return found;
}

/** The responses that every course has, in the order of the tables. */
function commonResponses(courses: ConvertedCourse[], place: Place, warnings: string[]): Response[] {
  const labels = courses.map(({ set }) => new Set(set.raos.map(responseLabel)));
  const cutsM = sortedUnique(courses.flatMap(({ set }) => set.raos.flatMap(({ xM }) => xM ?? [])));
  const [wave, ...possible] = listResponses(cutsM, []);
  const count = (response: Response): number => labels.filter((own) => own.has(responseLabel(response))).length;
  const partial = possible.filter((response) => count(response) > 0 && count(response) < courses.length);
  if (partial.length > 0)
    warnings.push(
      `${place.label}: only some cases have ${partial.slice(0, 6).map(responseLabel).join(', ')}${partial.length > 6 ? ' and more' : ''}, so all go without.`,
    );
  const held = possible.filter((response) => count(response) === courses.length);
  if (held.length === 0) fail(place, `no response is left that every case has. ${warnings.at(-1) ?? 'Add files.'}`);
  return [wave, ...held];
}

export function readImportedSweep(source: Sweep): ImportedSweep {
  const { inputs, place } = source;
  const stray = ['solver', 'panel'].find((key) => source.value[key] !== undefined);
  if (stray) fail(place.at(stray), 'has no use beside raos, which take the place of a solver. Remove one of them.');
  const warnings =
    source.value.cuts === undefined ? [] : [`${place.at('cuts').label}: is not used; the RAO files give the cuts.`];
  const keys = { ...readKeys(source, { raos: raosSchema, water_depth: positive.optional() }), ...readWaveKeys(source) };
  const { lengthM, shipSweep } = readImportingShip(source);
  const { waveHeightsM = [null] } = readWaveAxes(source, lengthM, null);
  if (waveHeightsM.length > 1)
    fail(place.at('axes', 'wave_height'), 'imported RAOs hold for one wave height. Give one, or none.');

  const entries = listEntries(keys.raos, place.at('raos'));
  const known = shipSweep?.ship.loadings.map((loading) => loading.name);
  const filed = readEntries(inputs, entries, {
    lengthM,
    depthM: keys.water_depth ?? null,
    waveHeightM: waveHeightsM[0],
  }).flatMap((raos, n) => fileUnder(entries[n], raos, known));
  const fast = filed.find(({ rao }) => rao.speedMS < 0 || rao.speedMS > speedOfFroudeMS(1.5, lengthM));
  if (fast)
    fail(
      fast.rao,
      `its speed of ${fast.rao.speedMS} m/s is not one of Froude 0 to 1.5. Check it, and the ship's length.`,
    );
  const depthM = depthOf(filed, keys.water_depth, place.at('water_depth'));
  const axes = readAxes(source, { loading: oneOrMany(name).optional(), damage: oneOrMany(name).optional() });
  const [loadings, damages] = (['loading', 'damage'] as const).map((key) => {
    const all = [...new Set(filed.map((file) => file[key]))].map((own) => ({ name: own }));
    return axes[key] ? pickByName(axes[key], all, `${key} among the RAO files called`, place.at('axes', key)) : all;
  });
  const first = filed.filter(({ loading, damage }) => loading === loadings[0].name && damage === damages[0].name);
  const {
    waves,
    froudes = sortedUnique(
      (first.length > 0 ? first : filed).map(({ rao }) =>
        Number((rao.speedMS / speedOfFroudeMS(1, lengthM)).toPrecision(6)),
      ),
    ),
  } = readWaveAxes(source, lengthM, depthM);

  const named = readNamedResponses(keys.responses, place.at('responses'), shipSweep?.ship.vessel ?? { lengthM });
  const watched = Object.keys(keys.responses).find((key) => keys.responses[key].event);
  if (watched && !shipSweep)
    fail(place.at('responses', watched, 'event'), 'needs the waterline. Give a ship with hull and loadings.');
  const setting = { lengthM, depthM, needsPoints: named.some(({ kind }) => kind !== 'stress'), warnings };
  const courses = loadings.flatMap(({ name: loading }) =>
    damages.flatMap(({ name: damage }) => {
      const cases = froudes.map((froude) => ({ loading, damage, froude }));
      const files = cases.map((row) => filesAt(filed, row, lengthM, place.at('raos')));
      const still = shipSweep && floatCondition(shipSweep, cases[0], keys.flooding, files[0][0].entry.place);
      return files.map((own, n) =>
        convertCourse(
          own.map(({ rao }) => rao),
          own[0].entry,
          { case: cases[n], still },
          setting,
        ),
      );
    }),
  );
  const held = commonResponses(courses, place.at('raos'), warnings);
  const cutsM = sortedUnique(held.flatMap(({ xM }) => xM ?? []));
  const outside = cutsM.find((xM) => Math.abs(xM / lengthM - 0.5) > 0.75);
  if (outside !== undefined)
    fail(place.at('raos'), `a cut at x = ${outside} m lies far outside the ship. Check her length, and origin.`);
  inputs.warnings.push(...new Set(warnings));

  const swept = shipSweep?.loadings.filter((loading) => loadings.some((own) => own.name === loading.name));
  const filesDeg = courses[0].set.grids.map(({ headingDeg }) => headingDeg);
  return {
    ...{
      ...source,
      lengthM,
      depthM,
      loadings,
      damages,
      froudes,
      waves,
      waveHeightsM,
      named,
      namedSpecs: keys.responses,
    },
    shipSweep: shipSweep && { ...shipSweep, cutsM, loadings: swept! },
    headingsDeg: readHeadingAxis(source, source.analysis === 'rao' ? filesDeg : { from: 0, to: 330, step: 30 }),
    ...{ held, responses: [...held, ...listResponses([], named).slice(listResponses([], []).length)] },
    imported: courses.map((course) => ({
      ...course,
      recipes: named.map((own) => recipeOf(own, held, course.frame, SLACK * lengthM, place.at('responses', own.name))),
    })),
  };
}
