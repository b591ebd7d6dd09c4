import { randomBytes } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Cluster, needs, run } from '../harness/index.ts';

const TREE = {
  'a b+c.txt': 'alpha',
  'über/日本語 100%.txt': 'beta',
  'über/empty': '',
  'large.bin': randomBytes(9 * 1024 * 1024),
};

describe.runIf(needs('openssl', 'openssl'))("Debian's S3 tools", () => {
  const cluster = new Cluster();
  let env: Record<string, string>;
  let https: string;
  let http: string;

  async function tool(program: string, args: string[], variables = {}) {
    const { status, stdout, stderr } = await run(program, args, {
      cwd: cluster.scratch,
      env: { ...env, ...variables },
    });
    expect(status, stderr).toBe(0);
    return stdout;
  }
  const expectSameTree = (copy: string) => tool('diff', ['-r', 'tree', copy]);

  beforeAll(async () => {
    const tls = await cluster.prepareTls();
    await cluster.up({ settings: { webapi: { tls } } });
    const isolated = {
      HOME: cluster.scratch,
      PATH: '/usr/bin:/bin',
      LANG: 'C.UTF-8',
      AWS_EC2_METADATA_DISABLED: 'true',
    };
    env = { ...(await cluster.env()), ...isolated };
    https = env.AWS_ENDPOINT_URL!;
    http = `http://127.0.0.1:${(await cluster.instance('webapi-1')).ports.s3Port}`;
    for (const [name, content] of Object.entries(TREE)) {
      await mkdir(dirname(join(cluster.scratch, 'tree', name)), { recursive: true });
      await writeFile(join(cluster.scratch, 'tree', name), content);
    }
  });
  afterAll(() => cluster.stop());

  test.runIf(needs('aws', 'awscli'))('aws s3 sync, over HTTPS', async () => {
    const aws = (...args: string[]) =>
      tool('aws', ['--endpoint-url', https, '--ca-bundle', 'cert.pem', ...args]);
    await aws('s3', 'mb', 's3://synced');
    await aws('s3', 'sync', 'tree', 's3://synced');
    expect(await aws('s3', 'sync', 'tree', 's3://synced')).toBe('');
    // Over HTTPS, this goes as aws-chunked with a trailer.
    await aws(
      's3api',
      'put-object',
      '--bucket=synced',
      '--key=large.bin',
      '--body=tree/large.bin',
      '--checksum-algorithm=SHA256',
    );
    await aws('s3', 'sync', 's3://synced', 'from-aws');
    await expectSameTree('from-aws');
  });

  test.runIf(needs('rclone', 'rclone'))('rclone sync and check', async () => {
    const remote = {
      RCLONE_S3_PROVIDER: 'Other',
      RCLONE_S3_ENV_AUTH: 'true',
      RCLONE_S3_ENDPOINT: http,
      RCLONE_S3_UPLOAD_CUTOFF: '5M',
    };
    const rclone = (...args: string[]) => tool('rclone', args, remote);
    await rclone('sync', 'tree', ':s3:cloned');
    await rclone('check', 'tree', ':s3:cloned');
    await rclone('sync', ':s3:cloned', 'from-rclone');
    await expectSameTree('from-rclone');
  });

  // Over plain HTTP, restic signs each chunk of its uploads.
  test.runIf(needs('restic', 'restic'))('a restic backup and restore', async () => {
    const restic = (...args: string[]) =>
      tool('restic', ['--no-cache', ...args], {
        RESTIC_REPOSITORY: `s3:${http}/backups`,
        RESTIC_PASSWORD: 'test',
      });
    await restic('init');
    await restic('backup', 'tree');
    await restic('restore', 'latest', '--target', 'from-restic');
    await expectSameTree('from-restic/tree');
  });

  test.runIf(needs('curl', 'curl'))('curl --aws-sigv4', async () => {
    const user = `${env.AWS_ACCESS_KEY_ID}:${env.AWS_SECRET_ACCESS_KEY}`;
    const curl = (path: string, ...args: string[]) =>
      tool('curl', [
        '-sS',
        '--fail-with-body',
        '--aws-sigv4',
        'aws:amz:us-east-1:s3',
        '--user',
        user,
        ...args,
        http + path,
      ]);
    await curl('/curled', '-X', 'PUT');
    await curl('/curled/small', '-X', 'PUT', '--data-binary', 'hello');
    await curl('/curled/large', '-T', 'tree/large.bin');
    await curl('/curled/large', '-o', 'from-curl');
    expect(await curl('/curled/small')).toBe('hello');
    expect((await readFile(join(cluster.scratch, 'from-curl'))).equals(TREE['large.bin'])).toBe(
      true,
    );
  });
});
