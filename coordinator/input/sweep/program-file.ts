/** The YAML file that describes an outside program. A coordinator and a worker each read their own copy. */
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { delimiter, extname, join, posix, resolve, win32 } from 'node:path';
import * as z from 'zod';
import { codeOf } from '../../../shared/errors.js';
import { hashOf } from '../../../shared/protocol/codec.js';
import { placeholdersOf, stampOf } from '../../../worker/index.js';
import type { HashedFile, KernelSource, Placeholder, Program, TextFile } from '../../../worker/index.js';
import { MOST_TABLE_BYTES, MOST_YAML_BYTES, type Inputs } from '../files.js';
import { fail, readYaml, type Locus, type Place } from '../place.js';
import { check, object, positive } from '../schema.js';
import { statsOf } from '../stats.js';

const text = z.string().min(1);
/** A list of paths, or a map from the name in the working folder to the path. */
const fileList = z.union([z.array(text), z.record(z.string(), text)]).default([]);

const programSchema = object({
  name: z.string().regex(/^[a-zA-Z0-9-]{1,60}$/, 'cannot name a kernel. Use letters, digits and hyphens.'),
  version: z.union([z.number(), z.string()]).optional(),
  program: text,
  arguments: z
    .array(z.union([z.string(), z.number()], { error: "must be text. Quote a placeholder, as in '{{depth}}'." }))
    .default([]),
  files: fileList,
  templates: fileList,
  stdin: text.optional(),
  time_limit_s: positive.max(1e6).default(3600),
  results: object({ file: text.optional(), format: z.enum(['json', 'csv', 'name-value']).optional() }).default({}),
  columns: z
    .record(z.string(), z.enum(['number', 'text']))
    .refine((columns) => Object.keys(columns).length > 0, 'is empty. Name a result, as in { force_kN: number }.'),
});

/** A placeholder, and where it stands. */
export type Use = Placeholder & Locus & { inArgument: boolean };

const isFile = (path: string): boolean => statsOf(path)?.isFile() ?? false;

function nameInFolder(name: string, place: Place): string {
  const plain = posix.normalize(name.replaceAll('\\', '/'));
  if (win32.isAbsolute(name) || /^\.\.?(\/|$)|:|\{\{/.test(plain))
    fail(place, `"${name}" is no fixed name inside the working folder. Give one such as case.inp.`);
  return plain;
}

/** A listed path keeps its folders, unless they lie outside the program file's. */
function listFiles(spec: z.output<typeof fileList>, place: Place): { name: string; path: string; at: Place }[] {
  return Object.entries(spec).map(([key, path]) => {
    const at = place.at(Array.isArray(spec) ? +key : key);
    const listed = win32.isAbsolute(path) || path.startsWith('..') ? win32.basename(path) : path;
    return { name: nameInFolder(Array.isArray(spec) ? listed : key, at), path: at.resolve(path), at };
  });
}

/** In pieces, since programs and their data may be large. The manifest gets the hash, not the contents. */
function hashFile(inputs: Inputs, path: string, place: Place): HashedFile & { sha256: string } {
  if (!isFile(path)) fail(place, `${path} is not a file. Check the path; it is relative to the file that names it.`);
  const [hash, piece, stamp] = [createHash('sha256'), Buffer.alloc(1 << 20), stampOf(statSync(path))];
  try {
    const file = openSync(path, 'r');
    for (let length; (length = readSync(file, piece)) > 0;) hash.update(piece.subarray(0, length));
    closeSync(file);
  } catch (error) {
    fail(place, `${path} cannot be read (${codeOf(error)}). Check its permissions.`);
  }
  const sha256 = hash.digest('hex');
  inputs.recordHash(path, sha256, '');
  return { path: resolve(path), stamp, sha256 };
}

/** Beside the program file, or else on the PATH. */
function findExecutable(program: string, place: Place): string {
  if (program.includes('{{')) fail(place, 'cannot depend on the case. Name one program.');
  const folders = /[\\/]/.test(program) ? [] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.com', ''] : [''];
  const path = [place.resolve(program), ...folders.map((folder) => join(folder, program))]
    .flatMap((stem) => endings.map((ending) => stem + ending))
    .find(isFile);
  if (!path) fail(place, `there is no ${program} beside this file or on the PATH. Install it, or give its path.`);
  if (/\.(bat|cmd)$/i.test(path)) fail(place, 'a batch file needs a shell. Name the program that it starts.');
  try {
    accessSync(path, constants.X_OK);
  } catch {
    fail(
      place,
      `${path} is not executable. For a script, name its interpreter here, and the script in files and arguments.`,
    );
  }
  return path;
}

/** Its line ends and encoding stay as they are, since the program may depend on them. */
function readTemplate(inputs: Inputs, name: string, path: string, place: Place): TextFile {
  const bytes = inputs.readBytes(path, MOST_TABLE_BYTES, place.label);
  if (bytes.includes(0)) fail(place, `${path} is not plain text. Save it as UTF-8, or list it under files.`);
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  inputs.record(path, bytes, bytes.toString(encoding));
  return { name, text: bytes.toString(encoding), encoding };
}

function readProgram(inputs: Inputs, path: string, namedAt?: Locus): { source: Program; uses: Use[] } {
  const { value, place } = readYaml(inputs, path, namedAt);
  const spec = check(programSchema, value, place);
  const [copied, filled] = (['files', 'templates'] as const).map((key) => listFiles(spec[key], place.at(key)));
  const names = [...copied, ...filled].map(({ name }) => name);
  const twice = [...copied, ...filled].find(({ name }, n) => names.indexOf(name) < n);
  if (twice) fail(twice.at, `the working folder already has a ${twice.name}. Give it another name.`);
  const stdin = spec.stdin === undefined ? null : nameInFolder(spec.stdin, place.at('stdin'));
  if (stdin && !names.includes(stdin))
    fail(place.at('stdin'), 'is not in the working folder. List it under templates.');
  const file = spec.results.file === undefined ? null : nameInFolder(spec.results.file, place.at('results', 'file'));
  if (file && names.includes(file))
    fail(place.at('results', 'file'), 'is also an input, which would pass for a result. Give it another name.');
  const ending = extname(file ?? '').toLowerCase();
  const format = spec.results.format ?? (ending === '.json' ? 'json' : ending === '.csv' ? 'csv' : 'name-value');

  const args = spec.arguments.map(String);
  const isNode = spec.program === 'node';
  if (isNode && (args.find((argument) => !argument.startsWith('-')) ?? '').includes('{{'))
    fail(place.at('arguments'), 'the script cannot depend on the case. Name it before any placeholder.');
  // Like a module, a script for our own Node does not count Node as a part of it.
  const { sha256: programHash, ...executable } = isNode
    ? { path: process.execPath, stamp: stampOf(statSync(process.execPath)), sha256: 'node' }
    : hashFile(inputs, findExecutable(spec.program, place.at('program')), place.at('program'));
  const files = copied.map(({ name, path: from, at }) => ({ name, ...hashFile(inputs, from, at) }));
  const templates = filled.map(({ name, path: from, at }) => readTemplate(inputs, name, from, at));
  for (const [n, argument] of args.entries()) {
    const isAtHand = win32.isAbsolute(argument) || [...names, file].includes(posix.normalize(argument));
    if (!isAtHand && isFile(place.resolve(argument)))
      inputs.warnings.push(
        `${place.at('arguments', n).label}: the program will not find ${argument}. List it under files.`,
      );
  }

  const uses = [
    ...args.flatMap((argument, n) =>
      placeholdersOf(argument).map((use) => ({ ...use, inArgument: true, label: place.at('arguments', n).label })),
    ),
    ...templates.flatMap(({ text: body }, n) => {
      let [line, from] = [1, 0];
      return placeholdersOf(body).map((use) => {
        line += body.slice(from, (from = use.offset)).split('\n').length - 1;
        return { ...use, inArgument: false, label: `${filled[n].path}:${line}` };
      });
    }),
  ];
  // Paths and the time limit are left out: they differ among machines, and change no result.
  const settings = { arguments: args, templates, stdin, results: { file, format }, columns: spec.columns };
  const contents = [spec.version, programHash, files.map(({ name, sha256 }) => [name, sha256]), settings];
  const version = hashOf(JSON.stringify(contents)).slice(0, 12);
  return { source: { ...settings, name: spec.name, version, executable, files, timeLimitS: spec.time_limit_s }, uses };
}

/** A YAML file describes a program; any other is a JavaScript module, which has no placeholders. */
export function readKernelSource(
  inputs: Inputs,
  path: string,
  namedAt?: Locus,
): { source: KernelSource; uses?: Use[] } {
  if (/\.ya?ml$/i.test(path)) return readProgram(inputs, path, namedAt);
  inputs.readText(path, 20 * MOST_YAML_BYTES, namedAt?.label);
  return { source: resolve(path) };
}
