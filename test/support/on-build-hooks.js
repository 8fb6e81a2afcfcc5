// Node's module hooks. Test code and the bench must share one copy of the product, and it must be the one that ships.
import { existsSync, readFileSync } from 'node:fs';
import { transform } from 'esbuild';

const ROOT = new URL('../../', import.meta.url).href;

export function resolve(specifier, context, next) {
  const url = specifier.startsWith('.') ? new URL(specifier, context.parentURL).href : '';
  if (!url.startsWith(ROOT) || url.startsWith(`${ROOT}node_modules/`) || !url.endsWith('.js')) return next(specifier);
  const [path, typescript] = [url.slice(ROOT.length), url.replace(/\.js$/, '.ts')];
  if (!existsSync(new URL(typescript))) return next(specifier);
  return next(path.startsWith('test/') ? typescript : `${ROOT}dist/${path}`);
}

export async function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url);
  const { code } = await transform(readFileSync(new URL(url), 'utf8'), { loader: 'ts', sourcefile: url });
  return { format: 'module', source: code, shortCircuit: true };
}
