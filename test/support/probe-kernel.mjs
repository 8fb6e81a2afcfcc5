// A kernel that logs each start, and misbehaves as its `kind` says until a file `mended` appears.
import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const at = (name) => join(process.env.PROBE_FOLDER, name);

export default {
  name: 'probe',
  columns: { square: 'number', padding: 'text' },
  async run(values) {
    const { i = 0, kind = 'fine', ms = 0, bytes = 0 } = values;
    appendFileSync(at('begun.log'), `${JSON.stringify({ ...values, pid: process.pid })}\n`);
    if (!existsSync(at('mended'))) {
      if (kind === 'throws') throw new Error('the probe threw');
      if (kind === 'nan') return { square: NaN, padding: '' };
      if (kind === 'hangs') for (;;);
      if (kind === 'too large') new ArrayBuffer(2 ** 50);
      if (kind === 'exits') process.exit(3);
      if (kind === 'kills') process.kill(process.pid, 'SIGKILL');
      while (kind === 'waits' && !existsSync(at('mended'))) await sleep(20);
      if (kind === 'stalls once') {
        writeFileSync(at('mended'), '');
        await sleep(600_000);
      }
    }
    await sleep(ms);
    return { square: i * i, padding: 'x'.repeat(i % 50 === 0 ? bytes : 0) };
  },
};
