import { mkdirSync } from 'node:fs';
import { CreateBucketCommand, GetObjectCommand, paginateListObjectsV2, S3Client } from '@aws-sdk/client-s3';
import { findProgram } from './find-server.js';
import { freePort, until } from './sandbox.js';

process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

export const WEED = process.env.WEED || findProgram('weed');
const [ACCESS_KEY, SECRET_KEY] = ['test-access', 'test-secret-key'];

/** SeaweedFS on loopback, with the bucket `yard`. */
export async function startS3(box) {
  const flags = {};
  for (const service of ['master', 'volume', 'filer', 's3'])
    for (const kind of ['port', 'port.grpc']) flags[`${service}.${kind}`] = await freePort();
  const credentials = [{ accessKey: ACCESS_KEY, secretKey: SECRET_KEY }];
  const identities = [{ name: 'test', credentials, actions: ['Admin', 'Read', 'Write', 'List'] }];
  mkdirSync(box.path('weed'));
  Object.assign(flags, {
    ip: '127.0.0.1',
    dir: box.path('weed'),
    s3: true,
    's3.config': box.write('s3.json', JSON.stringify({ identities })),
    's3.port.iceberg': 0,
    's3.localSocket': box.path('s3.sock'),
    'filer.localSocket': box.path('filer.sock'),
    'master.telemetry': false,
    'master.volumeSizeLimitMB': 256,
    'volume.max': 50,
    'volume.minFreeSpace': 0,
  });
  box.spawn(WEED, ['server', ...Object.entries(flags).map(([name, value]) => `-${name}=${value}`)]);
  const [port, Bucket] = [flags['s3.port'], 'yard'];
  const endpoint = `http://127.0.0.1:${port}`;
  const client = new S3Client({
    endpoint,
    region: 'us-east-1',
    forcePathStyle: true,
    credentials: { accessKeyId: ACCESS_KEY, secretAccessKey: SECRET_KEY },
  });
  await until(() => client.send(new CreateBucketCommand({ Bucket })).catch(() => false), 'SeaweedFS', 100_000);

  async function keys(Prefix) {
    const found = [];
    for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket, Prefix }))
      found.push(...Contents.map(({ Key }) => Key));
    return found;
  }
  const get = async (Key) => (await client.send(new GetObjectCommand({ Bucket, Key }))).Body.transformToByteArray();
  const env = { AWS_ENDPOINT_URL: endpoint, AWS_ACCESS_KEY_ID: ACCESS_KEY, AWS_SECRET_ACCESS_KEY: SECRET_KEY };
  return { client, port, env, keys, get };
}
