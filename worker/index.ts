/** The coordinator's only door to the worker. The runtime loads on demand, so that commands without it start fast. */
import type { NatsWorker } from './runtime/nats-worker.js';
import type { ThreadPool } from './runtime/pool.js';

export * from './kernels/program/program.js';
export * from './kernels/program/template.js';
export * from './kernels/registry.js';
export * from './kernels/user-kernel.js';
export { solverBytes } from './hydro/panel/boundary/potentials.js';
export type { NatsWorker, ThreadPool };

export async function startThreadPool(...settings: ConstructorParameters<typeof ThreadPool>): Promise<ThreadPool> {
  return new (await import('./runtime/pool.js')).ThreadPool(...settings);
}

export async function createNatsWorker(...parts: ConstructorParameters<typeof NatsWorker>): Promise<NatsWorker> {
  return new (await import('./runtime/nats-worker.js')).NatsWorker(...parts);
}
