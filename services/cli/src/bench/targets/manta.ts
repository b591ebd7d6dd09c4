import type { SigningKey } from '../../accounts/signing-key.ts';
import { eachSecond } from './each-second.ts';
import { basePath, type Dialect } from './http-target.ts';
import { PAGE_KEYS } from './target.ts';

export interface MantaCredentials {
  login: string;
  subuser?: string | undefined;
  key: SigningKey;
}

export function directoryDialect(url: URL, name: string, credentials: MantaCredentials): Dialect {
  const path = `${basePath(url)}/${credentials.login}/stor/${name}`;
  return {
    ...dialect(path, path, credentials),
    create: { method: 'PUT', path, headers: 'content-type: application/json; type=directory\r\n' },
  };
}

export function bucketsDialect(url: URL, name: string, credentials: MantaCredentials): Dialect {
  const path = `${basePath(url)}/${credentials.login}/buckets/${name}`;
  return { ...dialect(path, `${path}/objects`, credentials), create: { method: 'PUT', path } };
}

function dialect(
  folder: string,
  objects: string,
  { login, subuser, key }: MantaCredentials,
): Dialect {
  const signer = subuser ? `${login}/${subuser}` : login;
  return {
    folder,
    objectPrefix: `${objects}/`,
    remove: { method: 'DELETE', path: folder },
    listing: {
      call: (marker) => ({
        method: 'GET',
        path: objects,
        query: `limit=${PAGE_KEYS}${marker && `&marker=${marker}`}`,
      }),
      entryMark: '"name":',
    },
    // Only the date is signed, as Manta's own clients do.
    sign: eachSecond((now) => {
      const date = now.toUTCString();
      return `date: ${date}\r\nauthorization: ${key.authorization(signer, { date })}\r\n`;
    }),
  };
}
