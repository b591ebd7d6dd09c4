// Runs the manual's examples as they are written.
import { mkdir, readFile, symlink } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { MANTA_TOOLS } from '../clients/stock-manta.ts';
import { MOBULA, needs, run, useCluster } from '../harness/index.ts';

const cluster = useCluster();

beforeAll(async () => {
  await mkdir(join(cluster.scratch, 'dist'));
  await symlink(MOBULA, join(cluster.scratch, 'dist/mobula.js'));
});

/** The first shell example on a page that holds `marker`. */
async function example(page: string, marker: string) {
  const text = await readFile(join(import.meta.dirname, '../..', page), 'utf8');
  return [...text.matchAll(/```sh\n(.*?)```/gs)].find(([, code]) => code!.includes(marker))![1]!;
}

async function shell(script: string, variables = {}) {
  const PATH = [MANTA_TOOLS, dirname(process.execPath), '/usr/bin', '/bin'].join(delimiter);
  const env = { PATH, MOBULA_DATA: cluster.dataDir, ...variables };
  const outcome = await run('bash', ['--norc', '-eo', 'pipefail', '-c', script], {
    cwd: cluster.scratch,
    env,
  });
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  return outcome.stdout;
}

test("the README's Manta tools", async () => {
  const output = await shell(await example('README.md', 'mput'));
  expect(output).toMatch(
    /^hello\n2026\/\n.*\/local\/stor\/notes\/2026\/hello.txt\nHTTP\/1.1 200 OK/s,
  );
  expect(output).toMatch(/^Metadata: shard-\d$/m);
});

test.runIf(needs('aws', 'awscli'))("the README's S3 client", async () => {
  const isolated = { HOME: cluster.scratch, AWS_EC2_METADATA_DISABLED: 'true' };
  const output = await shell(await example('README.md', 's3 mb'), isolated);
  expect(output).toMatch(/^make_bucket: photos\n.* 6 hello.txt\n$/);
});

test.runIf(needs('curl', 'curl') && needs('openssl', 'openssl'))('curl and openssl', async () => {
  const output = await shell(await example('docs/manta.md', 'openssl'), await cluster.env());
  expect(output).toBe('{"name":"2026/","type":"group","nextMarker":"20260"}\nhello');
});
