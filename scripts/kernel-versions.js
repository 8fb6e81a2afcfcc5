// Gives each kernel the hash of its code, so that changed physics can never reuse an old result.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const GENERATED = 'worker/kernels/versions.generated.ts';
/** It makes the bytes of parts, and so belongs to the code of every kernel that writes. */
const WRITER = './worker/runtime/outputs.ts';

/** Bundled and minified: comments, layout, names of locals and code that it cannot reach leave it as it is. */
async function versionOf(file, writes) {
  const { outputFiles } = await build({
    stdin: {
      contents: [`./${file}`, ...(writes ? [WRITER] : [])].map((path) => `export * from '${path}';`).join(''),
      resolveDir: '.',
    },
    bundle: true,
    minify: true,
    legalComments: 'none',
    format: 'esm',
    platform: 'node',
    external: ['*/versions.generated.js'],
    write: false,
    logLevel: 'error',
  });
  return createHash('sha256').update(outputFiles[0].contents).digest('hex').slice(0, 12);
}

const files = readdirSync('worker', { recursive: true }).filter((file) => file.endsWith('.ts'));
const versions = files.sort().flatMap((name) => {
  const file = join('worker', name).replaceAll('\\', '/');
  const text = readFileSync(file, 'utf8');
  const kernels = [...text.matchAll(/builtIn\(\{\s*name: '([\w-]+)'/g)].map(([, kernel]) => kernel);
  const version = kernels.length > 0 && versionOf(file, text.includes('writes: true'));
  return kernels.map(async (kernel) => [kernel, await version]);
});
const table = JSON.stringify(Object.fromEntries(await Promise.all(versions)), null, 2);
writeFileSync(GENERATED, `export const KERNEL_VERSIONS: Record<string, string | undefined> = ${table};\n`);
