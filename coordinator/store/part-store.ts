import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { hashOf } from '../../shared/protocol/codec.js';
import { Turn } from '../../shared/waiting.js';
import { DamagedFile, reading } from './damaged-file.js';
import { hashOfFile } from './file-hash.js';
import { derivedFiles, SPARE_FOLDER } from './folder.js';
import { findManifest, layoutOf, type Layout } from './manifest.js';

/** A file that was written or read so lately would come from memory, and tell nothing of the disk. */
const FRESH_MS = 60_000;

const modifiedMs = (path: string): number | undefined => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/**
 * The files that are made from tasks' results, by their hash. Each is stored once: in its place in the results folder,
 * or among the spare ones in the ledger's folder while it has no place. It moves by renaming.
 */
export class PartStore {
  readonly spare = new Set<string>();
  private placed: Layout = new Map();
  private readonly turn = new Turn();
  private places = new Map<string, string>();
  /** When each was last known to be whole. */
  private readonly seen = new Map<string, { atMs: number; modifiedMs: number | undefined }>();
  private readonly writing = new Map<string, Promise<void>>();

  private constructor(private readonly folder: string) {}

  /** Reads every file, so that a damaged one counts as missing. `tables` are the folders to look in. */
  static async open(folder: string, tables: string[]): Promise<PartStore> {
    const store = new PartStore(folder);
    fs.mkdirSync(store.sparePath(''), { recursive: true });
    for (const name of fs.readdirSync(store.sparePath(''))) {
      if (name === (await store.hashAt(store.sparePath(name)))) store.spare.add(name);
      else fs.rmSync(store.sparePath(name));
    }
    const placed: Layout = new Map();
    for (const path of derivedFiles(folder, tables)) placed.set(path, await store.hashAt(join(folder, path)));
    return store.holding(placed);
  }

  /** Takes the manifest's word. For counting only. */
  static asListed(folder: string): PartStore {
    const store = new PartStore(folder);
    if (fs.existsSync(store.sparePath('')))
      for (const name of fs.readdirSync(store.sparePath(''))) store.spare.add(name);
    const listed = [...layoutOf(findManifest(folder))];
    return store.holding(new Map(listed.filter(([path]) => fs.existsSync(join(folder, path)))));
  }

  private async hashAt(path: string): Promise<string> {
    if (this.turn.isOver()) await this.turn.pass();
    return this.note(hashOfFile(path), path);
  }

  private note(hash: string, path: string): string {
    this.seen.set(hash, { atMs: Date.now(), modifiedMs: modifiedMs(path) });
    return hash;
  }

  private holding(placed: Layout): this {
    [this.placed, this.places] = [placed, new Map([...placed].map(([path, hash]) => [hash, path]))];
    return this;
  }

  private sparePath(hash: string): string {
    return join(this.folder, SPARE_FOLDER, hash);
  }

  private pathOf(hash: string): string {
    return this.spare.has(hash) ? this.sparePath(hash) : join(this.folder, this.places.get(hash)!);
  }

  has(hash: string): boolean {
    return this.spare.has(hash) || this.places.has(hash);
  }

  sizeOf(hash: string): number {
    return fs.statSync(this.pathOf(hash)).size;
  }

  read(hash: string): Uint8Array {
    const path = this.pathOf(hash);
    const bytes = reading(path, () => fs.readFileSync(path));
    if (hashOf(bytes) !== hash) throw new DamagedFile(path);
    return bytes;
  }

  /** Reads these files again, since some have lain there all night and other programs read them unchecked. */
  async check(layout: Layout): Promise<void> {
    for (const hash of layout.values()) {
      const [path, seen] = [this.pathOf(hash), this.seen.get(hash)];
      const isFresh = seen && Date.now() - seen.atMs < FRESH_MS && seen.modifiedMs === modifiedMs(path);
      if (!isFresh && (await this.hashAt(path)) !== hash) throw new DamagedFile(path);
    }
  }

  /** The paths that do not hold what they should. */
  differences(layout: Layout): string[] {
    return [...layout].flatMap(([path, hash]) => (this.placed.get(path) === hash ? [] : path));
  }

  /** Resolves when it is on the disk. `chunks` are not read if it is there, or on its way. */
  put(hash: string, chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
    const draft = this.sparePath(`${hash}.tmp`);
    const write = async (): Promise<void> => {
      const file = fs.openSync(draft, 'w');
      try {
        for await (const chunk of chunks) fs.writeFileSync(file, chunk);
        await promisify(fs.fdatasync)(file);
        fs.renameSync(draft, this.sparePath(hash));
        this.spare.add(this.note(hash, this.sparePath(hash)));
      } finally {
        fs.closeSync(file);
        if (!this.spare.has(hash)) fs.rmSync(draft);
      }
    };
    if (!this.has(hash) && !this.writing.has(hash))
      this.writing.set(
        hash,
        write().finally(() => this.writing.delete(hash)),
      );
    return this.writing.get(hash) ?? Promise.resolve();
  }

  /** Resolves when no file is being written. */
  async settled(): Promise<void> {
    await Promise.allSettled(this.writing.values());
  }

  isLaidOutAs(layout: Layout): boolean {
    return layout.size === this.placed.size && this.differences(layout).length === 0;
  }

  /** A file that is in its place already is not touched. */
  layOut(layout: Layout): void {
    for (const [path, hash] of this.placed) {
      if (layout.get(path) === hash) continue;
      fs.renameSync(join(this.folder, path), this.sparePath(hash));
      this.spare.add(hash);
      const within = dirname(join(this.folder, path));
      if (fs.readdirSync(within).length === 0) fs.rmdirSync(within);
    }
    for (const [path, hash] of layout) {
      if (this.placed.get(path) === hash) continue;
      const [from, to] = [this.pathOf(hash), join(this.folder, path)];
      fs.mkdirSync(dirname(to), { recursive: true });
      // Two places may want the same bytes.
      if (this.spare.delete(hash)) fs.renameSync(from, to);
      else fs.copyFileSync(from, to);
      this.places.set(hash, path);
    }
    this.holding(layout);
  }

  /** Into another folder, which holds `present`. */
  copyOut(folder: string, layout: Layout, present: Layout): void {
    for (const path of present.keys()) if (!layout.has(path)) fs.rmSync(join(folder, path));
    for (const [path, hash] of layout) {
      if (present.get(path) === hash) continue;
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      fs.copyFileSync(this.pathOf(hash), join(folder, path), fs.constants.COPYFILE_FICLONE);
    }
  }

  dropSpare(isNeeded: (hash: string) => boolean): void {
    for (const hash of this.spare) {
      if (isNeeded(hash) && !this.places.has(hash)) continue;
      fs.rmSync(this.sparePath(hash));
      this.spare.delete(hash);
    }
  }
}
