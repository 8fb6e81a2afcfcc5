import type { Bus } from '../../shared/protocol/bus.js';
import { BrokenObject } from '../../shared/protocol/objects.js';
import type { SentReport } from '../../shared/protocol/reports.js';
import type { Attachment, Outcome } from '../../shared/protocol/task.js';
import type { ExecutorHost } from './executor.js';

/** Reports whose attachments are fetched at once. More would fill the server's buffer for us. */
const MOST_DOWNLOADS = 8;

/** The large values of a run on a cluster: artifacts to the server, and attachments from it. */
export class Traffic {
  private readonly uploads = new Map<string, Promise<unknown>>();
  private readonly inHand = new Set<string>();
  private readonly waiting: (() => void)[] = [];
  private downloads = 0;

  constructor(
    private readonly host: ExecutorHost,
    private readonly bus: Bus,
    private readonly run: string,
  ) {}

  upload(hash: string): Promise<unknown> {
    const upload =
      this.uploads.get(hash) ??
      this.bus.objects.put(this.run, this.host.artifact(hash), hash).catch((error: unknown) => {
        this.uploads.delete(hash);
        throw error;
      });
    this.uploads.set(hash, upload);
    return upload;
  }

  forgetUploads(): void {
    this.uploads.clear();
  }

  /** Gives a report to the host. False if it is a second delivery of one that is still in hand. */
  async deliver({ id, batch, outcomes, missing }: SentReport): Promise<boolean> {
    if (this.inHand.has(id)) return false;
    this.inHand.add(id);
    for (const hash of missing) this.uploads.delete(hash);
    const large = outcomes.some((outcome) => attachmentsOf(outcome).some(({ bytes }) => !bytes));
    if (large && ++this.downloads > MOST_DOWNLOADS) await new Promise<void>((turn) => this.waiting.push(turn));
    const whole: Outcome[] = [];
    for (const outcome of outcomes) if (!large || (await this.complete(outcome))) whole.push(outcome);
    const lost = missing.length > 0 ? 'its input could not be fetched from the server' : undefined;
    await this.host.report({ batch, outcomes: whole, lost });
    if (large && this.downloads-- > MOST_DOWNLOADS) this.waiting.shift()!();
    await this.host.durable();
    this.inHand.delete(id);
    return true;
  }

  /** Fetches its attachments, and returns whether all came. */
  private async complete(outcome: Outcome): Promise<boolean> {
    const { host, run, bus } = this;
    try {
      for (const attachment of attachmentsOf(outcome).filter(({ bytes }) => !bytes)) {
        const { hash, isPart } = attachment;
        // A part goes to the disk as it comes, and leaves the server. A value stays there for the tasks that need it.
        if (isPart) await host.keepPart(hash, bus.objects.read(run, hash, true));
        else if (!(attachment.bytes = (await bus.objects.get(run, hash)) ?? null)) return false;
        else this.uploads.set(hash, Promise.resolve());
      }
      return true;
    } catch (error) {
      if (error instanceof BrokenObject) return false;
      throw error;
    }
  }
}

const attachmentsOf = (outcome: Outcome): Attachment[] => ('result' in outcome ? outcome.attachments : []);
