// Reads one file in a process of its own, and prints the time, the memory and the outcome.
import { InputError } from '../../index.js';
import { Sandbox } from '../support/sandbox.js';
import { PARSERS } from './parsers.js';

const [parser, path, repeats] = process.argv.slice(2);
const box = new Sandbox();
let [ms, message] = [Infinity, ''];
for (let i = 0; i < Number(repeats); i++) {
  const before = process.cpuUsage();
  try {
    PARSERS[parser].read(box, path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    message = error.message;
  }
  const { user, system } = process.cpuUsage(before);
  ms = Math.min(ms, (user + system) / 1000);
}
console.log(JSON.stringify({ ms, megabytes: process.resourceUsage().maxRSS / 1024, message }));
await box.close();
