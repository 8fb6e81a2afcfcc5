/** Keeps tokens and passwords out of the process list and of messages. */

/** For an address that is repeated because it was given in the wrong place, perhaps as a path. */
export const withoutCredentials = (text: string): string => text.replace(/\b((?:nats|tls|s3|https?):\/\/?)\S*@/g, '$1');

/** A mistyped flag is repeated without its value, which may be a secret. */
export const withoutValues = (complaint: string): string =>
  withoutCredentials(complaint.replace(/(unknown (?:option|command) ')(-[^-]|[^=]*=).+'/s, "$1$2…'"));

export function hideSecrets(args: string[]): void {
  const hidden = args.map((arg, i) =>
    /^--(token|password)$/.test(args[i - 1] ?? '')
      ? '*'
      : arg.replace(/^(--(?:token|password)=).*/s, '$1*').replace(/^(--[\w-]+=)?(\w+:\/\/)?.*@/s, '$1$2'),
  );
  if (hidden.some((arg, i) => arg !== args[i])) process.title = ['seasweep', ...hidden].join(' ');
}
