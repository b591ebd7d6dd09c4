import { generateKeyPairSync } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sshpk from 'sshpk';
import { expect, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { runMobula, useCluster } from '../harness/index.ts';

const cluster = useCluster({ shards: 1, makos: 1 });

async function saved(content: string | Buffer) {
  const file = join(cluster.scratch, 'key file');
  await writeFile(file, content);
  return file;
}

function newKey() {
  const { privateKey } = generateKeyPairSync('ed25519');
  return sshpk.parsePrivateKey(privateKey.export({ type: 'pkcs8', format: 'pem' }));
}

test('an account is created once, with a key that works', async () => {
  await cluster.mobula('account', 'create', 'alice', '--quota-bytes', '1.5GiB');
  const alice = new MantaHttp(await cluster.env('alice'));
  expect((await alice.put(`${alice.stor}/a`, 'hello')).status).toBe(204);
  expect(await cluster.json('account', 'show', 'alice')).toMatchObject({
    quota: { bytes: 1.5 * 2 ** 30 },
    usage: { bytes: 5, objects: 1 },
  });

  for (const login of ['alice', '../up', 'ping']) {
    expect((await cluster.try('account', 'create', login)).status).toBe(1);
  }
  expect((await alice.get(`${alice.stor}/a`)).text).toBe('hello');
  expect((await cluster.json('account', 'list')).map(({ login }) => login)).toEqual([
    'alice',
    'local',
    'poseidon',
  ]);
});

test.each([
  ['OpenSSH, with CRLF and a mark', (key) => `\ufeff${key.toString('ssh').trim()}\r\n`],
  ['PEM, as UTF-16', (key) => Buffer.from(`\ufeff${key.toString('pkcs8')}`, 'utf16le')],
  [
    "PuTTY's RFC 4716",
    (key) =>
      [
        '---- BEGIN SSH2 PUBLIC KEY ----',
        'Comment: "laptop"',
        key.toBuffer('rfc4253').toString('base64'),
        '---- END SSH2 PUBLIC KEY ----',
      ].join('\r\n'),
  ],
])('a key is imported from %s', async (_, write) => {
  const key = newKey().toPublic();
  const fingerprint = key.fingerprint('md5').toString();
  expect(await cluster.json('key', 'add', await saved(write(key)))).toMatchObject({ fingerprint });
  await cluster.mobula('key', 'remove', fingerprint);
  expect(await cluster.mobula('key', 'list')).not.toContain(fingerprint);
});

test('a private key is refused as such', async () => {
  const outcome = await cluster.try('key', 'add', await saved(newKey().toString('openssh')));
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('is a private key') });
});

test('an account manages its own users, roles and policies from afar', async () => {
  const env = await cluster.env();
  const remote = (...args: string[]) => runMobula([...args, '--remote'], { env });
  const steps = [
    ['user', 'create', 'bob'],
    ['policy', 'set', 'read', 'CAN getobject', 'CAN getdirectory'],
    ['role', 'create', 'readers'],
    ['role', 'attach', 'readers', 'read'],
    ['role', 'add-member', 'readers', 'bob', '--default'],
    ['role', 'add-member', 'readers', 'poseidon', '--other-account'],
  ];
  for (const step of steps) expect(await remote(...step)).toMatchObject({ status: 0 });
  expect((await remote('role', 'list')).stdout).toMatch(
    /^readers +bob\*, account:poseidon +read$/m,
  );

  expect((await remote('policy', 'set', 'bad', 'CAN fly')).stderr).toContain('fly');
  expect((await remote('policy', 'delete', 'read')).stderr).toContain('readers');
  expect((await remote('user', 'list', '--account', 'poseidon')).stderr).toContain(
    'only an operator',
  );
});

test("the next start replaces an operator's lost key", async () => {
  await cluster.down();
  await rm(join(cluster.dataDir, 'accounts/poseidon'), { recursive: true });
  await cluster.up();
  expect(await cluster.json('key', 'list', '--account', 'poseidon')).toHaveLength(2);
});
