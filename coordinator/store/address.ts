import { InputError } from '../../shared/errors.js';

/** An address would become a local folder named for its scheme. */
export function refuseAddress(flag: string, path: string): void {
  const scheme = /^(\w{2,}):\/\//.exec(path)?.[1];
  if (!scheme) return;
  throw new InputError(
    `${flag}: ${scheme}://… is an address, and this must be a local path. To keep results in a bucket, give "run" a local --out and --copy-to s3://BUCKET/PREFIX.`,
  );
}
