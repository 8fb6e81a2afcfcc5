/**
 * A process that runs the programs of one thread, one at a time. A thread that is ended or a worker that is killed
 * can clean nothing up, but its channel closes, and this process then ends the program and removes its folder.
 */
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { codeOf, messageOf } from '../../../shared/errors.js';
import { stampOf, type Ending, type Launch } from './program.js';

const MOST_RESULTS_BYTES = 50e6;
const STDERR_TAIL_BYTES = 1000;

let child: ChildProcess | undefined;
/** Holds the working folder, and beside it the program's output streams. */
let scratch: string | undefined;

function endProgram(): void {
  const pid = child?.pid;
  if (pid === undefined) return;
  if (process.platform !== 'win32') {
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // Its process group is already empty.
    }
  } else if (child?.exitCode === null) {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  }
  child = undefined;
}

function cleanUp(): void {
  endProgram();
  try {
    if (scratch) fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A folder that stays behind is no reason to lose a result.
  }
  scratch = undefined;
}

function tailOf(path: string): string {
  const [file, bytes] = [fs.openSync(path, 'r'), Buffer.alloc(STDERR_TAIL_BYTES)];
  const length = fs.readSync(file, bytes, 0, bytes.length, Math.max(0, fs.fstatSync(file).size - bytes.length));
  fs.closeSync(file);
  return bytes.toString('utf8', 0, length).replace(/\s+/g, ' ').trim();
}

function furnish(folder: string, { executable, files, templates }: Launch): void {
  for (const { path, stamp } of [executable, ...files]) {
    if (stampOf(fs.statSync(path)) !== stamp) throw new Error(`${path} changed after it was read; start again`);
  }
  fs.mkdirSync(folder);
  for (const { name } of [...files, ...templates]) fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
  for (const { name, path } of files) fs.copyFileSync(path, join(folder, name), fs.constants.COPYFILE_FICLONE);
  for (const { name, text, encoding } of templates) fs.writeFileSync(join(folder, name), text, encoding);
}

/** Returns what went wrong, if anything did. */
async function execute(launch: Launch, folder: string, outputs: string[]): Promise<string | undefined> {
  const streams = outputs.map((path) => fs.openSync(path, 'w'));
  if (launch.stdin) streams.push(fs.openSync(join(folder, launch.stdin), 'r'));
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    endProgram();
  }, 1000 * launch.timeLimitS);
  try {
    // Detached, it leads a process group that can be ended as one.
    child = spawn(launch.executable.path, launch.arguments, {
      cwd: folder,
      detached: process.platform !== 'win32',
      windowsHide: true,
      stdio: [streams[2] ?? 'ignore', streams[0], streams[1]],
    });
    const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (late) return `ran past its time limit of ${launch.timeLimitS} s`;
    return code === 0 ? undefined : signal ? `was ended by ${signal}` : `ended with code ${code}`;
  } catch (error) {
    return `could not be started (${codeOf(error)})`;
  } finally {
    clearTimeout(timer);
    endProgram();
    for (const stream of streams) fs.closeSync(stream);
  }
}

async function runCase(launch: Launch): Promise<Ending> {
  const root = (scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'seasweep-case-'))));
  const [folder, stdout, stderr] = ['work', 'stdout', 'stderr'].map((name) => join(root, name));
  furnish(folder, launch);
  const { file } = launch.results;
  const path = file ? join(folder, file) : stdout;
  let fault = await execute(launch, folder, [stdout, stderr]);
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) fault ??= `wrote no ${file}`;
  else if (stats.size > MOST_RESULTS_BYTES) fault ??= `wrote more than ${MOST_RESULTS_BYTES / 1e6} MB of results`;
  if (!fault) return { results: fs.readFileSync(path, 'utf8') };
  // Without the folder's random name, equal failures have one cause.
  const said = tailOf(stderr).replaceAll(folder, '.');
  return { error: `the program ${fault}${said && `: ${said}`}` };
}

process.on('message', (launch: Launch) => {
  void runCase(launch)
    .catch((error: unknown): Ending => ({ error: messageOf(error) }))
    .then((ending) => {
      cleanUp();
      process.send?.(ending);
    });
});
process.on('exit', cleanUp);
for (const event of ['disconnect', 'SIGTERM', 'SIGINT', 'SIGHUP']) process.on(event, () => process.exit());
