import {
  CopyObjectCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { codeOf, InputError, messageOf, RunError } from '../../../shared/errors.js';

const PROBE_KEY = 'ledger/probe';

/** A prefix in an S3 bucket. Credentials, region and endpoint come from the usual AWS variables. */
export class Bucket {
  private readonly client: S3Client;

  private constructor(
    readonly url: string,
    private readonly name: string,
    private readonly prefix: string,
  ) {
    const { AWS_REGION, AWS_DEFAULT_REGION, AWS_ENDPOINT_URL, AWS_ENDPOINT_URL_S3 } = process.env;
    // Its notice about Node 20 is of versions that we do not use, and would break a log of JSON.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    this.client = new S3Client({
      region: AWS_REGION || AWS_DEFAULT_REGION || 'us-east-1',
      followRegionRedirects: true,
      // Few other servers have a host name for each bucket.
      forcePathStyle: !!(AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL),
      requestHandler: { connectionTimeout: 5000, socketTimeout: 30_000 },
    });
  }

  /** Rejects unless it can be written to, so that a night does not begin without its copy. */
  static async open(url: string): Promise<Bucket> {
    const [, name, path = ''] = /^s3:\/\/([\w.-]+)(?:\/(.*))?$/.exec(url) ?? [];
    const steps = path.split('/').filter((step) => step !== '');
    // The text is not repeated, since it may hold a key.
    if (!name || steps.some((step) => /^\.\.?$/.test(step)))
      throw new InputError('--copy-to: write it as s3://BUCKET/PREFIX, and give credentials in the AWS variables.');
    const bucket = new Bucket(['s3:/', name, ...steps].join('/'), name, steps.map((step) => `${step}/`).join(''));
    // Some servers make a bucket that is written to, which would hide a mistyped name.
    await bucket.list(PROBE_KEY);
    await bucket.put(PROBE_KEY, new Uint8Array());
    await bucket.remove(PROBE_KEY);
    return bucket;
  }

  private async ask<Answer>(verb: string, request: () => Promise<Answer>): Promise<Answer> {
    try {
      return await request();
    } catch (error) {
      throw new RunError(
        `Cannot ${verb} ${this.url} (${messageOf(error) || codeOf(error)}). Check that the bucket exists, and the variables AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and AWS_ENDPOINT_URL.`,
      );
    }
  }

  private at(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.name, Key: this.prefix + key };
  }

  /** The size of each object whose key starts so. */
  list(start = ''): Promise<Map<string, number>> {
    const [{ client, name, prefix }, sizes] = [this, new Map<string, number>()];
    return this.ask('list', async () => {
      for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket: name, Prefix: prefix + start }))
        for (const { Key, Size } of Contents) sizes.set(Key!.slice(prefix.length), Size!);
      return sizes;
    });
  }

  get(key: string): Promise<Buffer> {
    return this.ask('read', async () => {
      const { Body } = await this.client.send(new GetObjectCommand(this.at(key)));
      return Buffer.from(await Body!.transformToByteArray());
    });
  }

  async put(key: string, Body: Uint8Array): Promise<void> {
    await this.ask('write to', () => this.client.send(new PutObjectCommand({ ...this.at(key), Body })));
  }

  /** Within the server. */
  async copy(from: string, to: string): Promise<void> {
    const CopySource = `${this.name}/${this.prefix}${from}`.split('/').map(encodeURIComponent).join('/');
    await this.ask('write to', () => this.client.send(new CopyObjectCommand({ ...this.at(to), CopySource })));
  }

  async remove(key: string): Promise<void> {
    await this.ask('delete from', () => this.client.send(new DeleteObjectCommand(this.at(key))));
  }

  close(): void {
    this.client.destroy();
  }
}
