import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { inProject } from './support/sandbox.js';

const filesIn = (folders, ending) =>
  folders.flatMap((folder) =>
    readdirSync(inProject(folder), { recursive: true })
      .filter((file) => ending.test(file))
      .map((file) => join(folder, file)),
  );
const textsOf = (files) => new Map(files.map((file) => [file, readFileSync(inProject(file), 'utf8')]));
const source = textsOf(['index.ts', ...filesIn(['coordinator', 'worker', 'shared'], /\.ts$/)]);

test('no import runs in a cycle, not even of types', () => {
  const [done, cycles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (path.includes(file) || done.has(file)) return;
    for (const { fileName } of ts.preProcessFile(source.get(file)).importedFiles)
      if (fileName.startsWith('.')) visit(`${join(dirname(file), fileName).replace(/\.js$/, '')}.ts`, [...path, file]);
    done.add(file);
  };
  for (const file of source.keys()) visit(file, []);
  expect(cycles).toEqual([]);
});

test('every exported function, class and constant is used in another file', () => {
  const everywhere = [...source, ...textsOf(filesIn(['test', 'bench', 'validation', 'scripts'], /\.[jt]s$/))];
  const words = everywhere.map(([file, text]) => [file, new Set(text.match(/\w+/g))]);
  const unused = [...source]
    .filter(([file]) => file !== 'index.ts')
    .flatMap(([file, text]) =>
      [...text.matchAll(/^export (?:async |abstract )?(?:function\*?|const|class) (\w+)/gm)]
        .filter(([, name]) => !words.some(([other, used]) => other !== file && used.has(name)))
        .map(([, name]) => `${file}: ${name}`),
    );
  expect(unused).toEqual([]);
});

test('no name is exported with two meanings', () => {
  const declaration = /^export (?:async |abstract )?(?:function\*?|const|class|interface|type|enum) (\w+|\[[^\]]*\])/gm;
  const filesByName = new Map();
  // AssemblyScript is compiled apart, and its functions are reached only through the WebAssembly instance.
  for (const [file, text] of [...source].filter(([file]) => !file.startsWith(join('worker', 'simd', 'assembly'))))
    for (const [, names] of text.matchAll(declaration))
      for (const name of names.match(/\w+/g)) filesByName.set(name, new Set(filesByName.get(name)).add(file));
  const repeated = [...filesByName]
    .filter(([, files]) => files.size > 1)
    .map(([name, files]) => `${name}: ${[...files].join(', ')}`);
  expect(repeated).toEqual([]);
});
