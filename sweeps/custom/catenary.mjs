// Stands for any solver that reads a file and writes one: node catenary.mjs INPUT HORIZONTAL_PULL
import { readFileSync, writeFileSync } from 'node:fs';

const [input, pull] = process.argv.slice(2);
const cards = Object.fromEntries(readFileSync(input, 'utf8').split('\n').map((line) => line.trim().split(/\s+/)));
const [depthM, weightKNM, pullKN] = [cards.DEPTH, cards.WEIGHT, pull].map(Number);
if (!(weightKNM > 0)) {
  console.error('The chain must be heavier than water.');
  process.exit(1);
}
const tensionKN = pullKN + weightKNM * depthM;
const hangingM = Math.sqrt(depthM ** 2 + (2 * depthM * pullKN) / weightKNM);
writeFileSync('line.out', `tension_kN = ${tensionKN}\nhanging_m = ${hangingM}\n`);
