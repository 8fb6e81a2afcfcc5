/** How much memory this process may give to tasks. */
import { totalmem } from 'node:os';
import { posix } from 'node:path';
import { textOrNothing } from '../../shared/files.js';

/** For the main thread, the other threads' heaps and the system. */
const RESERVE_BYTES = 0.5e9;
const RESERVE_SHARE = 0.05;

/** Node looks only at the process's own group, but Slurm and systemd set the limit on one above it. */
export function cgroupLimitBytes(read: (path: string) => string = textOrNothing): number {
  let leastBytes = Infinity;
  for (const [, controller, innermost] of read('/proc/self/cgroup').matchAll(/^\d+:(|memory):(\/.*)$/gm)) {
    const [root, file] = controller ? ['memory', 'memory.limit_in_bytes'] : ['', 'memory.max'];
    for (let group = innermost; ; group = posix.dirname(group)) {
      leastBytes = Math.min(leastBytes, Number(read(posix.join('/sys/fs/cgroup', root, group, file))) || Infinity);
      if (group === posix.dirname(group)) break;
    }
  }
  return leastBytes;
}

export function memoryForTasksBytes(): number {
  const limitBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity, cgroupLimitBytes());
  return Math.max(limitBytes / 2, limitBytes * (1 - RESERVE_SHARE) - RESERVE_BYTES);
}
