/** Flags that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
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

export interface ClusterFlags extends Omit<NatsOptions, 'url' | 'waitS'> {
  wait: number;
  nats?: string;
  threads?: number;
  /** In GB. */
  memory?: number;
  metrics?: string;
}

export const memoryBytesOf = ({ memory }: ClusterFlags): number | undefined => memory && 1e9 * memory;

export function withClusterFlags(command: Command): Command {
  const options = [
    new Option('--threads <n>', 'threads on this machine (default: one for each core)').argParser(
      numberIn(1, 1024, true),
    ),
    new Option('--memory <GB>', "memory for tasks (default: the machine's or the cgroup's, less a reserve)").argParser(
      numberIn(0.001, 1e5),
    ),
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
    new Option('--metrics <[host:]port>', 'serve Prometheus metrics, on loopback unless a host is given'),
    new Option('--log <format>', 'format of messages').choices(['text', 'json']).default('text').env('SEASWEEP_LOG'),
  ];
  for (const option of options) command.addOption(option);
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
}: ClusterFlags): NatsOptions | undefined {
  return nats === undefined
    ? undefined
    : { url: nats, waitS: wait, token, user, password, creds, tlsCa, tlsCert, tlsKey };
}

/** Takes secrets out of the process list. */
export function hideSecrets(args: string[]): void {
  const hidden = args.map((arg, i) =>
    /^--(token|password)$/.test(args[i - 1] ?? '')
      ? '*'
      : arg.replace(/^(--(?:token|password)=).*/s, '$1*').replace(/(\/\/|^|=|,)[^/,=]*@/g, '$1'),
  );
  if (hidden.some((arg, i) => arg !== args[i])) process.title = ['seasweep', ...hidden].join(' ');
}

/** Calls `handle` with the number of each stop signal. A hang-up is one only on a terminal, since Node undoes nohup. */
export function onStopSignals(handle: (count: number) => void): void {
  let count = 0;
  const attended = process.stdout.isTTY || process.stderr.isTTY;
  process.on('SIGHUP', () => attended && handle(++count));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => handle(++count));
}
