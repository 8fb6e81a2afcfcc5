import * as z from 'zod';
import { messageOf } from '../../../shared/errors.js';
import { formatValue, loadUserKernel, type KernelSource, type UserKernel } from '../../../worker/index.js';
import { axisSchema, listAxis } from '../../input/axis.js';
import { CaseSpace } from '../../input/sweep/cases/case-space.js';
import { readFactors } from '../../input/sweep/cases/factors.js';
import type { Axis } from '../../input/sweep/cases/forms.js';
import { fail, suggest } from '../../input/place.js';
import { readKernelSource, type Use } from '../../input/sweep/program-file.js';
import { check, oneOrMany } from '../../input/schema.js';
import { readKeys, type Sweep } from '../../input/sweep/sweep-file.js';

export interface CustomSweep {
  kernel: UserKernel;
  source: KernelSource;
  /** Each of its axes holds numbers alone, or text alone. */
  space: CaseSpace;
}

/** What would fail in a case's arguments or templates is refused before any case runs. */
function checkUses({ inputs }: Sweep, uses: Use[], axes: Axis[]): void {
  const names = axes.map(({ name }) => name);
  for (const use of uses) {
    const { values } =
      axes[names.indexOf(use.axis)] ?? fail(use, `there is no axis "${use.axis}". ${suggest(use.axis, names)}`);
    try {
      if (use.format || typeof values[0] === 'string')
        for (const value of values) formatValue(value, use, use.inArgument);
    } catch (error) {
      fail(use, messageOf(error));
    }
  }
  for (const { name, locus } of axes.filter((axis) => !uses.some((use) => use.axis === axis.name)))
    inputs.warnings.push(`${locus.label}: no argument or template has {{${name}}}, so the program does not get it.`);
}

export async function readCustomSweep(sweep: Sweep): Promise<CustomSweep> {
  const { inputs, place } = sweep;
  const path = place.resolve(readKeys(sweep, { kernel: z.string().min(1) }).kernel);
  const { source, uses } = readKernelSource(inputs, path, place.at('kernel'));
  const kernel = await loadUserKernel(source);
  const specs = check(
    z.record(z.string(), z.union([axisSchema, oneOrMany(z.string())])),
    sweep.value.axes,
    place.at('axes'),
  );
  const listed = Object.entries(specs).map(([name, spec]): Axis => {
    const locus = place.at('axes', name);
    return { name, locus, values: Array.isArray(spec) ? spec : listAxis(spec, locus) };
  });
  const factors = readFactors(sweep, listed, null);
  for (const { name, locus, values } of factors.flat()) {
    if (!/^[\p{L}_][\p{L}\d_]{0,59}$/u.test(name))
      fail(locus, `"${name}" cannot name a column. Use letters, digits and underscores.`);
    if (name in kernel.columns) fail(locus, `${name} is also a column of the kernel. Rename one of them.`);
    if (values.some((value) => typeof value === 'object' || typeof value !== typeof values[0]))
      fail(locus, `${name} must hold numbers alone, or text alone. Quote the values that are text.`);
  }
  if (uses) checkUses(sweep, uses, factors.flat());
  return { kernel, source, space: new CaseSpace(sweep, factors) };
}
