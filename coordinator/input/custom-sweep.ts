import * as z from 'zod';
import { loadUserKernel, type CaseValues, type UserKernel } from '../../worker/index.js';
import { axisSchema, expandAxis } from './axis.js';
import { MOST_YAML_BYTES } from './files.js';
import { fail } from './place.js';
import { check, oneOrMany } from './schema.js';
import { readKeys, type Sweep } from './sweep-file.js';

export interface CustomSweep {
  kernel: UserKernel;
  kernelPath: string;
  axes: [name: string, values: CaseValues[string][]][];
}

export async function readCustomSweep(sweep: Sweep): Promise<CustomSweep> {
  const { inputs, place } = sweep;
  const kernelPath = place.resolve(readKeys(sweep, { kernel: z.string().min(1) }).kernel);
  inputs.readText(kernelPath, 20 * MOST_YAML_BYTES, place.at('kernel').label);
  const kernel = await loadUserKernel(kernelPath);
  const specs = check(
    z.record(z.string(), z.union([axisSchema, oneOrMany(z.string())])),
    sweep.value.axes,
    place.at('axes'),
  );
  const isText = (spec: unknown): spec is string[] => Array.isArray(spec) && typeof spec[0] === 'string';
  const axes = Object.entries(specs).map(([name, spec]): CustomSweep['axes'][number] => {
    if (!/^[\p{L}_][\p{L}\d_]{0,59}$/u.test(name))
      fail(place.at('axes', name), 'cannot name a column. Use letters, digits and underscores.');
    if (name in kernel.columns) fail(place.at('axes', name), 'is also a column of the kernel. Rename one of them.');
    return [name, isText(spec) ? [...new Set(spec)] : expandAxis(spec, place.at('axes', name))];
  });
  return { kernel, kernelPath, axes };
}
