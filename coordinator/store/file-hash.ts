import { closeSync, openSync, readSync } from 'node:fs';
import { Hasher } from '../../shared/protocol/codec.js';
import { reading } from './damaged-file.js';

let scratch: Buffer | undefined;

export function hashOfFile(path: string): string {
  return reading(path, () => {
    const [file, hasher] = [openSync(path, 'r'), new Hasher()];
    scratch ??= Buffer.allocUnsafeSlow(2 ** 18);
    try {
      for (let count; (count = readSync(file, scratch)) > 0;) hasher.add(scratch.subarray(0, count));
    } finally {
      closeSync(file);
    }
    return hasher.end();
  });
}
