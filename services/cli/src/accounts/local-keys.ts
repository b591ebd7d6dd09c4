/*
 * The keys that the data directory holds for its accounts.
 *
 * The private half is saved before the account learns of the key, and the public half after. So a
 * crash loses no key, and the public half's presence says that the key works.
 */
import type { NewAccessKey } from '@mobula/auth';
import { NamedError, readTextFile, writeFileDurably } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { DataDir } from '../cluster/data-dir.ts';
import type { SigningKey } from './signing-key.ts';

export const OPERATOR = 'poseidon';
export const DEFAULT_ACCOUNT = 'local';

export function hasLocalKey(dataDir: DataDir, login: string): boolean {
  return existsSync(`${dataDir.key(login)}.pub`);
}

export async function readLocalKey(dataDir: DataDir, login: string): Promise<SigningKey> {
  if (hasLocalKey(dataDir, login)) return (await signingKeys()).read(dataDir.key(login));
  const wayOut = `"mobula account create ${login}" makes an account with one`;
  throw new NamedError('KeyFileError', `${dataDir.root} holds no key for ${login}; ${wayOut}`);
}

export async function readLocalAccessKey(dataDir: DataDir, login: string): Promise<NewAccessKey> {
  return JSON.parse(await readTextFile(dataDir.accessKey(login))) as NewAccessKey;
}

/** Gives an account generated keys. `install` adds the one, and returns an access key beside it. */
export async function makeLocalKey(
  dataDir: DataDir,
  login: string,
  install: (key: SigningKey) => Promise<NewAccessKey>,
): Promise<void> {
  const file = dataDir.key(login);
  const keys = await signingKeys();
  if (!existsSync(file)) {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFileDurably(file, (await keys.generate()).toPem());
  }
  const key = await keys.read(file);
  await writeFileDurably(dataDir.accessKey(login), JSON.stringify(await install(key)));
  await writeFileDurably(`${file}.pub`, `${key.publicKey.key} ${login}\n`);
}

/** Loaded on demand, since most commands need no key. */
async function signingKeys(): Promise<typeof SigningKey> {
  return (await import('./signing-key.ts')).SigningKey;
}
