import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Where a local cluster keeps each thing. */
export class DataDir {
  readonly root: string;

  constructor(path: string) {
    this.root = resolve(path);
  }

  /** The one that a command was pointed at. */
  static of(command: Command): DataDir {
    const { data } = command.optsWithGlobals<{ data?: string }>();
    // An unset shell variable must not aim a command at the default cluster.
    if (data === '') command.error('error: --data is empty');
    return new DataDir(data ?? (process.env.MOBULA_DATA || '.mobula'));
  }

  /** It holds no cluster, and the environment describes one that runs elsewhere. */
  get isForDeployment(): boolean {
    const { MOBULA_SECRET, MOBULA_SECRET_FILE } = process.env;
    return Boolean(MOBULA_SECRET || MOBULA_SECRET_FILE) && !existsSync(this.manifest);
  }

  /** The format version, the secret and the spec. */
  get manifest(): string {
    return join(this.root, 'cluster.json');
  }

  /** The supervisor's control socket lives here. */
  get run(): string {
    return join(this.root, 'run');
  }

  /** The `--port` of the last start, if it had one. */
  get port(): string {
    return join(this.run, 'port');
  }

  get logs(): string {
    return join(this.root, 'logs');
  }

  /** The private key that was generated for an account. The stock tools want it under `.ssh`. */
  key(login: string): string {
    return join(this.root, 'accounts', login, '.ssh', 'id_rsa');
  }

  /** Its S3 access key. */
  accessKey(login: string): string {
    return join(this.root, 'accounts', login, 'access-key.json');
  }

  /** What a PostgreSQL or a mako stores. */
  instance(name: string): string {
    return join(this.root, 'instances', name);
  }
}
