import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../shared/errors.js';
import { suggest } from '../input/place.js';
import { PACKAGE_ROOT } from '../version.js';
import { print } from './log.js';

const TEMPLATES = fileURLToPath(new URL('sweeps/templates/', PACKAGE_ROOT));
const SCHEMAS = fileURLToPath(new URL('schemas/', PACKAGE_ROOT));

export function init(analysis: string, folder: string): void {
  const analyses = readdirSync(TEMPLATES).flatMap((name) => /^(.*)\.sweep\.yaml$/.exec(name)?.[1] ?? []);
  if (!analyses.includes(analysis))
    throw new InputError(`There is no analysis "${analysis}". ${suggest(analysis, analyses)}`);
  const companion = analysis === 'custom' ? 'kernel.mjs' : 'ship.yaml';
  const copies = [
    [`${analysis}.sweep.yaml`, 'sweep.yaml'],
    [companion, companion],
  ].map(([from, to]) => [join(TEMPLATES, from), join(folder, to)]);
  const taken = copies.find(([, to]) => existsSync(to));
  if (taken) throw new InputError(`${taken[1]} exists already. Give another folder, or move it away.`);
  mkdirSync(folder, { recursive: true });
  for (const [from, to] of copies) {
    const kind = /(sweep|ship)\.yaml$/.exec(to)?.[1];
    const schema = `${kind}.schema.json`;
    writeFileSync(to, (kind ? `# yaml-language-server: $schema=./${schema}\n` : '') + readFileSync(from, 'utf8'));
    if (kind) cpSync(join(SCHEMAS, schema), join(folder, schema), { force: false });
  }
  print(`Wrote ${copies.map(([, to]) => to).join(' and ')}. Run it with: seasweep run ${copies[0][1]}`);
}
