/** A cache that drops what was used longest ago once its contents outgrow a budget. */
export class RecentCache<Value> {
  private readonly entries = new Map<string, { value: Value; bytes: number }>();
  private totalBytes = 0;

  constructor(private readonly budgetBytes: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: Value, bytes: number): Value {
    this.totalBytes += bytes - (this.entries.get(key)?.bytes ?? 0);
    this.entries.set(key, { value, bytes });
    for (const [oldKey, old] of this.entries) {
      if (this.totalBytes <= this.budgetBytes) break;
      this.entries.delete(oldKey);
      this.totalBytes -= old.bytes;
    }
    return value;
  }
}

/** Keeps what was last made of some objects. A thread decodes an artifact once, so the same objects come again. */
export class LastValue<Value> {
  private last: { sources: unknown[]; value: Value } | undefined;

  of(sources: unknown[], make: () => Value, stillHolds = (_: Value) => true): Value {
    const same =
      this.last?.sources.length === sources.length && this.last.sources.every((source, i) => source === sources[i]);
    if (same && stillHolds(this.last!.value)) return this.last!.value;
    // Making may take over the old one's memory, and then fail.
    this.last = undefined;
    return (this.last = { sources, value: make() }).value;
  }
}
