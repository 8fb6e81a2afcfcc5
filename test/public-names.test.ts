// The promise that a program written against a release keeps working. A name is added to the list, and never leaves it.
// stored.test.ts checks its columns, since it makes every table.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import YAML from 'yaml';
import * as library from '../index.js';
import { sandbox } from './support/harness.js';
import { inProject, PROBE_KERNEL, until } from './support/sandbox.js';

const released = YAML.parse(readFileSync(inProject('test/data/public-names.yaml'), 'utf8'));
const sorted = (names) => [...new Set(names)].sort();

test('the library exports these names, whose types have these fields', () => {
  const entry = inProject('dist/index.d.ts');
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, types: [], lib: ['lib.es5.d.ts'] });
  const checker = program.getTypeChecker();
  const types = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .filter(({ name }) => !(name in library));
  const fieldsIn = (declared, path) => {
    const plain = declared.getNonNullableType();
    const type = checker.isArrayType(plain) ? checker.getTypeArguments(plain)[0] : plain;
    if (!(type.flags & ts.TypeFlags.StructuredType) || type.isUnion() || checker.isArrayType(type)) return [];
    return type
      .getProperties()
      .flatMap((field) => [path + field.name, ...fieldsIn(checker.getTypeOfSymbol(field), `${path}${field.name}.`)]);
  };
  const fieldsOf = (symbol) => sorted(fieldsIn(checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(symbol)), ''));
  expect(sorted(Object.keys(library))).toEqual(released.exports);
  expect(Object.fromEntries(types.map((symbol) => [symbol.name, fieldsOf(symbol)]))).toEqual(released.types);
});

test('the commands have these arguments, flags and variables', async () => {
  const box = sandbox();
  const found = {};
  for (const [, command] of (await box.command('--help')).out.matchAll(/^ {2}(?!help)([a-z-]+)(?<!-\w) /gm)) {
    const { out } = await box.command(command, '--help');
    const words = [/(?<=^Usage.*)[<[](?!options)[\w.]+[>\]]/g, /(?<=^ {2})--[\w-]+( [<[]\S+)?/gm, /(?<=env:\s+)\w+/g];
    found[command] = words
      .flatMap((pattern) => out.match(pattern) ?? [])
      .map((word) => word.replace(/ ([<[]).*/, (_, mark) => (mark === '<' ? '=' : '[=]')));
  }
  expect(found).toEqual(released.commands);
});

test.each(['ship', 'sweep'])('a %s file has these keys', (kind) => {
  const keysOf = (node, path) => {
    if (typeof node !== 'object' || node === null) return [];
    const { properties = {}, additionalProperties, ...others } = node;
    // An inline ship has the keys of a ship file.
    const own = Object.entries(properties).flatMap(([key, child]) => [
      path + key,
      ...(path + key === 'ship' ? [] : keysOf(child, `${path}${key}.`)),
    ]);
    return [
      ...own,
      ...keysOf(additionalProperties, `${path}*.`),
      ...Object.values(others).flatMap((child) => keysOf(child, path)),
    ];
  };
  expect(sorted(keysOf(JSON.parse(readFileSync(inProject(`schemas/${kind}.schema.json`), 'utf8')), ''))).toEqual(
    released[`${kind}_keys`],
  );
});

test('a coordinator and a worker serve these metrics', async () => {
  const box = sandbox();
  const { url } = await box.server();
  const run = box.start(['run', box.probeSweep({ kind: ['waits'] }), '--nats', url, '--metrics', 0]);
  const worker = box.start(['worker', '--nats', url, '--kernel', PROBE_KERNEL, '--metrics', 0]);
  await until(() => box.begun().length > 0);
  const metricsOf = async ({ err }) =>
    sorted((await (await fetch(/http:\S+\/metrics/.exec(err)[0])).text()).match(/^\w+/gm));
  expect({ run: await metricsOf(run), worker: await metricsOf(worker) }).toEqual(released.metrics);
});
