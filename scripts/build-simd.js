// Compiles the AssemblyScript loops and embeds them in a module, so that the solvers need no file access.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

let binary;
const { error, stderr } = await asc.main(
  [
    'worker/simd/assembly/index.ts',
    '-o',
    'simd.wasm',
    '-O3',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--use',
    'abort=',
  ],
  { writeFile: (_name, bytes) => void (binary = bytes) },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
const base64 = Buffer.from(binary).toString('base64');
writeFileSync('worker/simd/binary.generated.ts', `export const WASM_BASE64: string = '${base64}';\n`);
