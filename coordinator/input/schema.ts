/** Building blocks of the YAML schemas, and the wording of their errors. */
import * as z from 'zod';
import { fail, suggest, type Place } from './place.js';

type Issue = z.core.$ZodIssue;

export function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? `unknown key. ${suggest(issue.keys[0], Object.keys(shape))}` : undefined,
  });
}

export const positive = z.number().positive();
export const notNegative = z.number().min(0);
export const fraction = z.number().min(0).max(1);
/** YAML reads a bare 1 as a number. */
export const name = z.union([z.string().min(1).max(200), z.number()]).transform(String);
/** The `columns` key, which names the columns of a table that has no header. A dash leaves one out. */
export const columnNames = z.array(z.string().max(200)).min(1).max(200);
export const span = z
  .tuple([z.number(), z.number()], { error: 'must be two numbers, as in [10, 20].' })
  .refine(([from, to]) => from < to, 'the first number must be less than the second. Swap them.');

export function oneOrMany<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.union([z.array(item).min(1), item]).transform((value) => (Array.isArray(value) ? value : [value]));
}

export const hasKey = (value: unknown, key: string): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.hasOwn(value, key);

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a map of keys',
  record: 'a map of keys',
};

function shown(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, 60)}"`;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return value === null || value === undefined ? 'empty' : Array.isArray(value) ? 'a list' : 'a map';
}

function describe(issue: z.core.$ZodRawIssue): string | undefined {
  const { input } = issue;
  if (input === undefined) return 'is missing. Add it.';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}, but is ${shown(input)}. Correct the value.`;
    case 'invalid_value':
      return `${shown(input)} is not known here. ${suggest(shown(input).replaceAll('"', ''), issue.values.map(String))}`;
    case 'too_small':
      if (issue.origin !== 'number') return 'is empty. Give at least one value, or leave the key out.';
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, but is ${shown(input)}. Raise it.`;
    case 'too_big':
      if (issue.origin !== 'number') return `is longer than the limit of ${issue.maximum}. Shorten it.`;
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}, but is ${shown(input)}. Lower it, and check its unit.`;
    default:
      return undefined;
  }
}

/** The forms that a union allows, where the value has none of them. */
function wantedKinds(issue: Issue): string[] | undefined {
  if (issue.path.length > 0) return undefined;
  if (issue.code === 'invalid_type') return [KINDS[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_value' && typeof issue.input !== 'string') return issue.values.map(String);
  if (issue.code !== 'invalid_union') return undefined;
  const kinds = issue.errors.map(([first]) => wantedKinds(first));
  return kinds.every((kind) => kind !== undefined) ? kinds.flat() : undefined;
}

const distanceOf = (issues: Issue[]): number =>
  issues.reduce((total, issue) => total + (issue.code === 'unrecognized_keys' ? issue.keys.length : 1), 0);

/** A misspelt key also leaves one missing, so it comes first. Of a union's forms, the nearest speaks. */
function explain(issues: Issue[]): { path: PropertyKey[]; message: string } {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code === 'unrecognized_keys') return { path: [...issue.path, issue.keys[0]], message: issue.message };
  if (issue.code !== 'invalid_union' || issue.input === undefined) return issue;
  const near = issue.errors.filter(([first]) => !wantedKinds(first)).sort((a, b) => distanceOf(a) - distanceOf(b));
  if (near.length > 0) {
    const { path, message } = explain(near[0]);
    return { path: [...issue.path, ...path], message };
  }
  const kinds = [...new Set(wantedKinds({ ...issue, path: [] }))].join(' or ');
  return { path: issue.path, message: `must be ${kinds}, but is ${shown(issue.input)}. Correct the value.` };
}

export function check<Schema extends z.ZodType>(schema: Schema, value: unknown, place: Place): z.output<Schema> {
  const result = schema.safeParse(value, { error: describe, reportInput: true, jitless: true });
  if (result.success) return result.data;
  const { path, message } = explain(result.error.issues);
  return fail(place.at(...path), message);
}
