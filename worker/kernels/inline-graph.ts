import { resolveRefs, type Job, type Outputs, type Ref, type TaskGraph } from '../../shared/graph.js';

const held = <Value>(value: Value): Ref<Value> => ({ $value: value });
const ignore = (): void => undefined;
const OUTPUTS: Outputs = { attach: held, wants: () => false, table: ignore, warn: ignore };

/** The value of an input that was put together for `INLINE`. */
export function valueOf(input: unknown): unknown {
  return resolveRefs(input, () => {
    throw new Error('a task within a task was given an encoded value');
  });
}

/** Runs tasks within the task that asks for them, so that their results never leave its thread. A failure is its own. */
export const INLINE: TaskGraph = {
  artifact: held,
  warn: ignore,
  async task(kernel, _, input) {
    const result = await kernel.run(valueOf(input()) as never, OUTPUTS);
    const [need, ref] = [() => result, () => held(result)];
    return { state: 'done', result: need, need, ref, packed: ref } satisfies Job;
  },
};
