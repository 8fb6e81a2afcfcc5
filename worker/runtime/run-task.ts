import { messageOf } from '../../shared/errors.js';
import { resolveRefs, type Kernel } from '../../shared/graph.js';
import { decode } from '../../shared/protocol/codec.js';
import type { Batch, Outcome, WritingInput } from '../../shared/protocol/task.js';
import { encodeFinite, TaskOutputs } from './outputs.js';

/** `artifactOf` decodes what a hash stands for. Whatever the kernel throws is an outcome too. */
export async function runTask(
  kernel: Kernel,
  { id, input }: Batch['tasks'][number],
  artifactOf: (hash: string) => unknown,
): Promise<Outcome> {
  const startMs = performance.now();
  const seconds = (): number => (performance.now() - startMs) / 1000;
  try {
    const given = resolveRefs(decode(input), (source) =>
      typeof source === 'string' ? artifactOf(source) : decode(source),
    );
    const order = kernel.writes ? (given as WritingInput) : { input: given, tables: [] };
    const outputs = new TaskOutputs(order);
    const value = encodeFinite(await kernel.run(order.input as never, outputs));
    const result = kernel.writes ? outputs.resultWith(value) : value;
    return { id, seconds: seconds(), result, attachments: outputs.attachments };
  } catch (error) {
    return { id, seconds: seconds(), error: messageOf(error), stack: error instanceof Error ? error.stack : undefined };
  }
}
