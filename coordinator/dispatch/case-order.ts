type Effect = () => void;

/**
 * Cases end in any order, but their rows, warnings and failures must count in case order. Each case has a place in its
 * parent's order, and what it does waits there until all before it have ended.
 */
export class CaseOrder {
  private entries: (Effect | CaseOrder)[] = [];
  private head = 0;
  private closed = false;
  /** Whether nothing before it is waiting. */
  private leads: boolean;

  constructor(private readonly parent?: CaseOrder) {
    this.leads = !parent || (parent.leads && parent.backlog === 0);
  }

  get backlog(): number {
    return this.entries.length - this.head;
  }

  add(effect: Effect): void {
    if (this.leads && this.backlog === 0) effect();
    else this.entries.push(effect);
  }

  open(): CaseOrder {
    const child = new CaseOrder(this);
    this.entries.push(child);
    return child;
  }

  /** After all that it has opened are closed. */
  close(): void {
    this.closed = true;
    if (this.leads) this.parent?.drain();
  }

  /** Returns whether it has ended. */
  private lead(): boolean {
    if (!this.leads) this.drain();
    this.leads = true;
    return this.closed;
  }

  private drain(): void {
    for (; this.backlog > 0; this.head++) {
      const entry = this.entries[this.head];
      if (typeof entry === 'function') entry();
      else if (!entry.lead()) break;
    }
    if (this.head > this.backlog) [this.entries, this.head] = [this.entries.slice(this.head), 0];
  }
}
