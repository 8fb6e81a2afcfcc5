// npm run chaos -- [runs] [first seed] [runs at a time]
import { chaosRun } from './campaign.js';

const [runs = 100, firstSeed = 1, lanes = 1] = process.argv.slice(2).map(Number);
const [seeds, tally] = [Array.from({ length: runs }, (_, i) => firstSeed + i), {}];
let failed = 0;

async function lane() {
  for (let seed = seeds.shift(); seed !== undefined; seed = seeds.shift()) {
    const startMs = Date.now();
    try {
      const { faults, servers, analysis } = await chaosRun(seed);
      for (const fault of faults) tally[fault] = (tally[fault] ?? 0) + 1;
      console.log(
        `seed ${seed}: identical (${analysis}, ${servers} servers, ${faults.length} faults, ${((Date.now() - startMs) / 1000).toFixed(0)} s)`,
      );
    } catch (error) {
      failed++;
      console.log(`FAILED ${error.message}`);
    }
  }
}

await Promise.all(Array.from({ length: lanes }, lane));
console.log(`${runs - failed} of ${runs} runs ended with identical tables. Faults:`, tally);
process.exitCode = failed > 0 ? 1 : 0;
