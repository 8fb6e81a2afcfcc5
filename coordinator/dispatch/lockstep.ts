import { largest, sum } from '../../shared/numeric/arrays.js';
import { Turn } from '../../shared/waiting.js';
import { TableWriter } from '../store/table-writer.js';
import type { TableSchema } from '../../shared/table/table.js';
import type { Run } from './run.js';
import type { VariantRun } from './variant-run.js';

function* chained<Item>(parts: Iterable<Item>[]): Generator<Item> {
  for (const part of parts) yield* part;
}

/** Solves variants side by side, so that small ones fill a cluster together, and joins their tables. */
export class Lockstep {
  private readonly writers = new Map<string, TableWriter>();

  constructor(
    private readonly run: Run,
    private readonly leading: TableSchema['columns'],
  ) {}

  async solve(variants: VariantRun[]): Promise<void> {
    const turn = new Turn();
    for (let served = variants; served.length > 0;) {
      for (const variant of served) {
        await variant.advance();
        if (turn.isOver()) await turn.pass();
      }
      const waiting = variants.filter(({ request }) => request);
      served = await this.serveStage(waiting);
      if (served.length === 0) served = await this.serveTable(waiting);
    }
  }

  /** The stages of one name become one stage. Returns the variants that were served. */
  private async serveStage(waiting: VariantRun[]): Promise<VariantRun[]> {
    const asked = waiting.flatMap(({ request }) => (request?.kind === 'stage' ? request : []));
    const alike = asked.filter(({ name }) => name === asked[0].name);
    if (alike.length === 0) return [];
    const [count, bytesPerTask] = [sum(alike.map((own) => own.count)), largest(alike.map((own) => own.bytesPerTask))];
    await this.run.stage(alike[0].name, count, chained(alike.map(({ jobs }) => jobs)), bytesPerTask);
    return waiting.filter(({ request }) => alike.some((own) => own === request));
  }

  /** None passes an earlier variant, so that rows stay in the variants' order. */
  private async serveTable(waiting: VariantRun[]): Promise<VariantRun[]> {
    const served: VariantRun[] = [];
    for (const variant of waiting) {
      const { request } = variant;
      if (request?.kind !== 'table' || request.name !== waiting[0].request?.name) break;
      const { name, schema, blocks } = request;
      const writer =
        this.writers.get(name) ??
        new TableWriter(this.run.folder, { ...schema, columns: { ...this.leading, ...schema.columns } });
      this.writers.set(name, writer);
      await this.run.forEach(`writing ${name}`, blocks, (block) => writer.append(block));
      served.push(variant);
    }
    return served;
  }

  finish(): void {
    for (const [name, writer] of this.writers) this.run.tables[name] = writer.finish();
  }
}
