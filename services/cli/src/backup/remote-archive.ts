/** A backup's folder in another store, reached with the variables that the store's clients use. */
import { NamedError } from '@mobula/runtime';
import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Connection } from '../bench/http/connection.ts';
import { mantaFromEnvironment, s3FromEnvironment } from '../bench/targets/credentials.ts';
import { basePath, type Call, type Dialect } from '../bench/targets/http-target.ts';
import { directoryDialect } from '../bench/targets/manta.ts';
import { s3Dialect } from '../bench/targets/s3.ts';
import { type Archive, DirectoryArchive, MAX_FILE_BYTES, tooLarge } from './archive.ts';

const IDLE_TIMEOUT_MS = 20_000;
const MAX_ATTEMPTS = 4;
const FIRST_PAUSE_MS = 250;
/** `/login/stor`, which always exists. */
const MANTA_ROOT_DEPTH = 2;

/** `location` is a directory, `s3://bucket/prefix` or `manta:/login/stor/path`. */
export async function openArchive(location: string): Promise<Archive> {
  const [, scheme, path = ''] = /^([a-z][a-z\d]*):\/(.*)$/is.exec(location) ?? [];
  if (scheme === undefined && location !== '') return new DirectoryArchive(location);
  const segments = path.split('/').filter(Boolean).map(encodeSegment);
  const pathTo = (url: URL, depth: number) =>
    [basePath(url), ...segments.slice(0, depth)].join('/');

  if (scheme === 's3' && segments.length > 0) {
    const url = endpoint(
      location,
      'AWS_ENDPOINT_URL',
      'AWS_ACCESS_KEY_ID',
      'AWS_SECRET_ACCESS_KEY',
    );
    const dialect = s3Dialect(url, '', s3FromEnvironment());
    return new RemoteArchive(location, url, dialect, pathTo(url, Infinity), []);
  }
  if (scheme === 'manta' && segments.length > MANTA_ROOT_DEPTH) {
    const key = process.env.MANTA_KEY ? 'MANTA_KEY' : 'MANTA_KEY_ID';
    const url = endpoint(location, 'MANTA_URL', 'MANTA_USER', key);
    const dialect = directoryDialect(url, '', await mantaFromEnvironment());
    const folders = segments.map((_, i) => pathTo(url, i + 1)).slice(MANTA_ROOT_DEPTH);
    return new RemoteArchive(location, url, dialect, pathTo(url, Infinity), folders);
  }
  const forms = 'a directory, s3://BUCKET/PREFIX or manta:/LOGIN/stor/PATH';
  throw new NamedError('BackupError', `"${location}" is no place for a backup; give ${forms}`);
}

function endpoint(location: string, ...variables: [url: string, ...credentials: string[]]): URL {
  const missing = variables.filter((name) => !process.env[name]);
  if (missing.length > 0) {
    throw new NamedError('BackupError', `to reach ${location}, set ${missing.join(' and ')}`);
  }
  const url = process.env[variables[0]] ?? '';
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return new URL(url);
  throw new NamedError('BackupError', `${variables[0]} is ${url}; give an http or https URL`);
}

/** As S3's signatures want it. */
function encodeSegment(segment: string): string {
  const escape = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(segment).replace(/[!'()*]/g, escape);
}

class RemoteArchive implements Archive {
  readonly origin: string;

  constructor(
    readonly location: string,
    private readonly url: URL,
    private readonly dialect: Dialect,
    private readonly folder: string,
    /** Those that must exist before a file can, outermost first. */
    private readonly directories: string[],
  ) {
    this.origin = url.origin;
  }

  async create(): Promise<void> {
    for (const path of this.directories) {
      // Making one that exists would clear its headers and role tags.
      if (await this.send({ method: 'HEAD', path })) continue;
      await this.send({ method: 'PUT', ...this.dialect.create, path });
    }
  }

  read(name: string): Promise<Buffer | undefined> {
    return this.send({ method: 'GET', path: `${this.folder}/${name}` });
  }

  async write(name: string, bytes: Buffer): Promise<void> {
    await this.send({
      method: 'PUT',
      path: `${this.folder}/${name}`,
      headers: `content-type: application/octet-stream\r\ncontent-md5: ${hash('md5', bytes, 'base64')}\r\n`,
      body: { size: bytes.length, slice: (position) => bytes.subarray(position) },
    });
  }

  async remove(name: string): Promise<void> {
    await this.send({ method: 'DELETE', path: `${this.folder}/${name}` });
  }

  /** The reply's body, or undefined for what is not there. Every call here can be repeated. */
  private async send(call: Call): Promise<Buffer | undefined> {
    for (let attempt = 1; ; attempt++) {
      const { status, complaint, body } = await this.exchange(call);
      if (status >= 200 && status < 300) return body;
      if (status === 404 && call.method !== 'PUT') return undefined;
      if ((status === 0 || status >= 500) && attempt < MAX_ATTEMPTS) {
        await sleep(FIRST_PAUSE_MS * 2 ** (attempt - 1));
        continue;
      }
      const answer = status === 0 ? complaint : `HTTP ${status} ${complaint}`;
      throw new NamedError('BackupError', `${call.method} ${this.origin}${call.path}: ${answer}`);
    }
  }

  private async exchange(call: Call) {
    const { method, path, headers = '', body } = call;
    const length = method === 'PUT' ? `content-length: ${body?.size ?? 0}\r\n` : '';
    const head =
      `${method} ${path} HTTP/1.1\r\nhost: ${this.url.host}\r\n` +
      `${headers}${length}${this.dialect.sign(call)}\r\n`;

    const connection = new Connection(this.url, IDLE_TIMEOUT_MS);
    const chunks: Buffer[] = [];
    let size = 0;
    const reply = await connection.request(head, body, (bytes, start, end) => {
      if ((size += end - start) > MAX_FILE_BYTES) throw tooLarge(path);
      chunks.push(Buffer.from(bytes.subarray(start, end)));
    });
    connection.close();
    return { ...reply, body: Buffer.concat(chunks) };
  }
}
