/** Flags that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../shared/errors.js';
import type { NatsOptions } from '../../shared/protocol/connection.js';
import { log, type LogFormat } from './log.js';

export function numberIn(least: number, most: number, whole = false): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== '' && value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export interface ServerFlags extends Omit<NatsOptions, 'url' | 'waitS'> {
  wait: number;
  nats?: string;
}

export interface ClusterFlags extends ServerFlags {
  threads?: number;
  /** In GB. */
  memory?: number;
  metrics?: string;
}

export const memoryBytesOf = ({ memory }: ClusterFlags): number | undefined => memory && 1e9 * memory;

/** For a command that connects to a server. */
export function withServerFlags(command: Command): Command {
  const options = [
    new Option('--token <token>', 'NATS token; the variable is safer').env('NATS_TOKEN'),
    new Option('--user <name>', 'NATS user').env('NATS_USER'),
    new Option('--password <password>', 'NATS password; the variable is safer').env('NATS_PASSWORD'),
    new Option('--creds <file>', 'NATS credentials file').env('NATS_CREDS'),
    new Option('--tls-ca <file>', "the authority that signed the server's certificate").env('NATS_CA'),
    new Option('--tls-cert <file>', 'client certificate').env('NATS_CERT'),
    new Option('--tls-key <file>', "the client certificate's key").env('NATS_KEY'),
    new Option('--wait <seconds>', 'how long to wait for the server at the start')
      .argParser(numberIn(0, 1e7))
      .default(5),
  ];
  for (const option of options) command.addOption(option);
  return command;
}

/** For a command that computes. */
export function withClusterFlags(command: Command): Command {
  command
    .option('--threads <n>', 'threads on this machine (default: one for each core)', numberIn(1, 1024, true))
    .option(
      '--memory <GB>',
      "memory for tasks (default: the machine's or the cgroup's, less a reserve)",
      numberIn(0.001, 1e5),
    );
  withServerFlags(command)
    .option('--metrics <[host:]port>', 'serve Prometheus metrics, on loopback unless a host is given')
    .addOption(
      new Option('--log <format>', 'format of messages').choices(['text', 'json']).default('text').env('SEASWEEP_LOG'),
    );
  return command.hook('preAction', (self) => void (log.format = self.opts<{ log: LogFormat }>().log));
}

export function natsOptions({
  nats,
  token,
  user,
  password,
  creds,
  tlsCa,
  tlsCert,
  tlsKey,
  wait,
}: ServerFlags): NatsOptions | undefined {
  return nats === undefined
    ? undefined
    : { url: nats, waitS: wait, token, user, password, creds, tlsCa, tlsCert, tlsKey };
}

export function requiredServer(flags: ServerFlags, need: string): NatsOptions {
  const options = natsOptions(flags);
  if (options) return options;
  throw new InputError(`${need}. Give --nats nats://HOST:4222, or set NATS_URL.`);
}

/** Calls `handle` with the number of each stop signal. A hang-up is one only on a terminal, since Node undoes nohup. */
export function onStopSignals(handle: (count: number) => void): void {
  let count = 0;
  const attended = process.stdout.isTTY || process.stderr.isTTY;
  process.on('SIGHUP', () => attended && handle(++count));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => handle(++count));
}
