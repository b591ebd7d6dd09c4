import { generateKeyPairSync, type KeyObject } from 'node:crypto';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sshpk from 'sshpk';
import { MantaHttp } from '../clients/manta-http.ts';
import { runStockManta } from '../clients/stock-manta.ts';

export const newRsaKey = () => generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;

/** Lays a key out in a home directory of its own, and gives the variables that lead to it. */
export function installKey(scratch: string, privateKey: KeyObject) {
  const parsed = sshpk.parsePrivateKey(privateKey.export({ type: 'pkcs8', format: 'pem' }));
  const ssh = join(mkdtempSync(join(scratch, 'home-')), '.ssh');
  mkdirSync(ssh);
  const file = join(ssh, 'id_test');
  writeFileSync(file, parsed.toString(parsed.type === 'ed25519' ? 'openssh' : 'pem'));
  writeFileSync(`${file}.pub`, parsed.toPublic().toString('ssh'));
  return { MANTA_KEY: file, MANTA_KEY_ID: parsed.fingerprint('md5').toString() };
}

/** Someone with the variables that `mobula env` prints, and the clients that read them. */
export class Person extends MantaHttp {
  constructor(readonly variables: Record<string, string>) {
    super(variables);
  }

  with(variables: Record<string, string>) {
    return new Person({ ...this.variables, ...variables });
  }

  /** Runs one of node-manta's tools. */
  async run(tool: string, ...args: string[]) {
    const { status, stdout, stderr } = await runStockManta(this.variables, tool, args);
    return { ok: status === 0, stdout, stderr };
  }

  /** Calls the admin API; `path` follows `/_admin/accounts`. */
  admin(method: string, path: string, value?: unknown) {
    const body = value === undefined ? undefined : JSON.stringify(value);
    return this.send(method, `/_admin/accounts${path}`, {}, body);
  }
}
