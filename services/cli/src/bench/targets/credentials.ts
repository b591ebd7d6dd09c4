/** The credentials for a target that is named by URL, from the variables that its clients use. */
import { NamedError } from '@mobula/runtime';
import { readdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import sshpk from 'sshpk';
import { SigningKey } from '../../accounts/signing-key.ts';
import type { MantaCredentials } from './manta.ts';
import { DEFAULT_REGION, type S3Credentials } from './s3.ts';

export function requireVariable(name: string): string {
  const value = process.env[name];
  if (value) return value;
  const wayOut = 'set it, or leave out --target to use the local cluster';
  throw new NamedError('BenchError', `${name} is not set; ${wayOut}`);
}

export function s3FromEnvironment(): S3Credentials {
  return {
    id: requireVariable('AWS_ACCESS_KEY_ID'),
    secret: requireVariable('AWS_SECRET_ACCESS_KEY'),
    region: process.env.AWS_REGION || process.env.AWS_DEFAULT_REGION || DEFAULT_REGION,
    sessionToken: process.env.AWS_SESSION_TOKEN,
  };
}

export async function mantaFromEnvironment(): Promise<MantaCredentials> {
  const login = requireVariable('MANTA_USER');
  const file = process.env.MANTA_KEY || (await findKey(requireVariable('MANTA_KEY_ID')));
  return { login, subuser: process.env.MANTA_SUBUSER, key: await SigningKey.read(file) };
}

/** The private key beside the public one that has this fingerprint. */
async function findKey(fingerprint: string): Promise<string> {
  const directory = join(homedir(), '.ssh');
  for (const name of await readdir(directory).catch(() => [])) {
    if (!name.endsWith('.pub')) continue;
    const file = join(directory, name);
    const matches = await readFile(file)
      .then((text) => sshpk.parseFingerprint(fingerprint).matches(sshpk.parseKey(text)))
      .catch(() => false);
    if (matches) return file.slice(0, -'.pub'.length);
  }
  const problem = `no key in ${directory} has the fingerprint ${fingerprint}`;
  throw new NamedError('BenchError', `${problem}; set MANTA_KEY to the private key's file`);
}
