import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../../shared/errors.js';
import type { CaseValues, Ending, Launch, Program, ResultRow } from './program.js';
import { parseResults } from './results.js';
import { fill } from './template.js';

/** One for each thread, started by its first case. */
let launcher: ChildProcess | undefined;

function startLauncher(): ChildProcess {
  // A program has no business with the cluster's credentials.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^NATS_/i.test(name)));
  // Detached, so that a first Ctrl-C lets the cases in hand finish.
  return fork(fileURLToPath(new URL('./launcher.js', import.meta.url)), {
    env,
    execArgv: [],
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

async function launch(order: Launch): Promise<Ending> {
  if (!launcher?.connected) launcher = startLauncher();
  const settled = new AbortController();
  const events = ['message', 'disconnect'].map((event) => once(launcher!, event, { signal: settled.signal }));
  launcher.send(order);
  try {
    const [ending] = (await Promise.race(events)) as [Ending?];
    return ending ?? { error: 'the process that runs the program was ended' };
  } finally {
    settled.abort();
  }
}

/** The values go into arguments and templates, and nowhere else. */
export async function runProgram(program: Program, values: CaseValues): Promise<ResultRow[]> {
  const ending = await launch({
    ...program,
    arguments: program.arguments.map((argument) => fill(argument, values, true)),
    templates: program.templates.map((template) => ({ ...template, text: fill(template.text, values, false) })),
  });
  if ('error' in ending) throw new Error(ending.error);
  const { file, format } = program.results;
  try {
    return parseResults(ending.results, format, program.columns);
  } catch (error) {
    throw new Error(`cannot read the results in ${file ?? 'the standard output'} as ${format}: ${messageOf(error)}`);
  }
}
