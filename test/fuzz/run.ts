// npm run fuzz -- [RUNS [SEED]] damages each parser's sample RUNS times, then measures the limits. RUNS 0 only measures.
import { execFileSync } from 'node:child_process';
import { inProject, Sandbox } from '../support/sandbox.js';
import { fuzz, PARSERS } from './parsers.js';
import { GROWING, OVERSIZED } from './sizes.js';

const [runs = 2000, seed = 1] = process.argv.slice(2).map(Number);
const [MOST_MS, MOST_MEGABYTES, MOST_GROWTH] = [1000, 512, 20];
const box = new Sandbox();

function report(passed, line) {
  console.log(`${passed ? 'ok  ' : 'FAIL'} ${line}`);
  if (!passed) process.exitCode = 1;
}

function measure(parser, content, repeats) {
  const args = [
    ...process.execArgv,
    `--max-old-space-size=${MOST_MEGABYTES}`,
    inProject('test/fuzz/measure.ts'),
    parser,
  ];
  try {
    return JSON.parse(
      execFileSync(process.execPath, [...args, box.write('large', content), repeats], {
        timeout: 60_000,
        stdio: 'pipe',
      }),
    );
  } catch (error) {
    return { ms: NaN, megabytes: NaN, message: error.message.slice(0, 500) };
  }
}

for (const name of runs > 0 ? Object.keys(PARSERS) : []) {
  try {
    const { read, refused } = fuzz(box, name, seed, runs);
    report(true, `${name}: ${read} read, ${refused} refused`);
  } catch (error) {
    report(false, `${name}: ${error.message}`);
  }
}
for (const [name, [parser, make, expected]] of Object.entries(OVERSIZED)) {
  const { ms, megabytes, message } = measure(parser, make(), '1');
  const refused = expected.test(message);
  report(
    refused && ms < MOST_MS && megabytes < MOST_MEGABYTES,
    `${name}: ${ms.toFixed(0)} ms of CPU, ${megabytes.toFixed(0)} MB ${refused ? '' : message}`,
  );
}
for (const [parser, make] of Object.entries(GROWING)) {
  const [usual, large] = [1, 10].map((size) => measure(parser, make(size), '3'));
  const growth = large.ms / usual.ms;
  report(
    growth < MOST_GROWTH && !large.message,
    `${parser}: ${usual.ms.toFixed(0)} ms, and ${growth.toFixed(1)} times that at ten times the size ${large.message}`,
  );
}
await box.close();
