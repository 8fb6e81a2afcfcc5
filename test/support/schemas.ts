import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { inProject } from './sandbox.js';

const validators = {};

/** What the JSON Schema of a `ship` or `sweep` file finds wrong with it, or null. */
export function schemaFaults(kind, value) {
  validators[kind] ??= new Ajv().compile(JSON.parse(readFileSync(inProject(`schemas/${kind}.schema.json`), 'utf8')));
  return validators[kind](JSON.parse(JSON.stringify(value))) ? null : validators[kind].errors;
}
