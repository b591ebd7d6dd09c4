// For the tests: an HTTP server that keeps objects in memory and answers as a task's proxy does.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';

interface Stored {
  /** Absent from a directory. */
  data?: Buffer;
  headers: IncomingMessage['headers'];
  mtime: string;
}

type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

export const md5 = (data: Buffer | string) => createHash('md5').update(data).digest('base64');

export function refuse(response: ServerResponse, status: number, code: string): void {
  response.writeHead(status, { 'retry-after': '0' });
  response.end(JSON.stringify({ code, message: 'refused' }));
}

export class StandIn {
  readonly entries = new Map<string, Stored>();
  readonly outputs: { path: string; reducer: unknown; isReference: boolean }[] = [];
  /** Each request's method and target, as they were sent. */
  readonly requests: string[] = [];
  /** These answer the next requests, one each, in the server's stead. */
  readonly interruptions: Handler[] = [];
  readonly #server = createServer();

  async start(): Promise<string> {
    const handle: Handler = (request, response) => {
      this.requests.push(`${request.method ?? ''} ${request.url ?? ''}`);
      (this.interruptions.shift() ?? this.#serve)(request, response);
    };
    this.#server.on('request', handle).on('checkContinue', handle).listen(0, '127.0.0.1');
    await once(this.#server, 'listening');
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  stop(): void {
    this.#server.close().closeAllConnections();
  }

  reset(directories: string[]): void {
    this.entries.clear();
    this.outputs.length = this.requests.length = this.interruptions.length = 0;
    for (const path of directories) this.set(path);
  }

  set(path: string, data?: Buffer | string, mtime = '2020-01-02T03:04:05.000Z'): void {
    this.entries.set(path, {
      data: data === undefined ? data : Buffer.from(data),
      headers: {},
      mtime,
    });
  }

  dataAt(path: string): Buffer | undefined {
    return this.entries.get(path)?.data;
  }

  readonly #serve: Handler = (request, response) => {
    const [target = '', query] = (request.url ?? '').split('?');
    const path = decodeURIComponent(target);
    if (request.method === 'PUT') return this.#put(path, request, response);

    const entry = this.entries.get(path);
    if (!entry) return refuse(response, 404, 'ResourceNotFound');
    if (request.method === 'DELETE') {
      if (!entry.data && this.#children(path).length > 0) {
        return refuse(response, 400, 'DirectoryNotEmpty');
      }
      this.entries.delete(path);
      return response.writeHead(204).end();
    }
    response.setHeader('last-modified', new Date(entry.mtime).toUTCString());
    if (entry.data) return sendObject(entry.data, request, response);
    return response.end(this.#listing(path, new URLSearchParams(query)));
  };

  async #put(path: string, request: IncomingMessage, response: ServerResponse) {
    const { headers } = request;
    const isReference = headers['x-manta-reference'] === 'true';
    if (!isReference) {
      const isDirectory = headers['content-type']?.endsWith('type=directory');
      const [parent, present] = [this.entries.get(posix.dirname(path)), this.entries.get(path)];
      if (!parent) return refuse(response, 404, 'DirectoryDoesNotExist');
      if (parent.data) return refuse(response, 400, 'ParentNotDirectory');
      if (present && !present.data && !isDirectory) {
        return refuse(response, 400, 'OperationNotAllowedOnDirectory');
      }
      if (headers.expect) response.writeContinue();
      const sent = await buffer(request).catch(() => undefined);
      if (!sent) return;
      const data = headers.location ? this.dataAt(decodeURIComponent(headers.location)) : sent;
      const mtime = new Date().toISOString();
      this.entries.set(path, { data: isDirectory ? undefined : data, headers, mtime });
      response.setHeader('computed-md5', md5(sent));
    }
    if (headers['x-manta-stream'] === 'stdout') {
      this.outputs.push({ path, reducer: headers['x-manta-reducer'], isReference });
    }
    response.writeHead(204).end();
  }

  #children(directory: string) {
    return [...this.entries].filter(([path]) => posix.dirname(path) === directory);
  }

  #listing(directory: string, query: URLSearchParams): string {
    const order = query.has('sort') ? 'mtime' : 'name';
    const sign = query.has('sort') === query.has('sort_order') ? 1 : -1;
    const compare = (a: string, b: string) => sign * (Number(a > b) - Number(a < b));
    return this.#children(directory)
      .map(([path, { data, mtime }]) => {
        const type = data ? 'object' : 'directory';
        return { name: posix.basename(path), type, size: data?.length, mtime };
      })
      .filter(({ type }) => !query.has(type === 'object' ? 'directory' : 'object'))
      .filter((entry) => compare(entry[order], query.get('marker') ?? entry[order]) >= 0)
      .sort((a, b) => compare(a[order], b[order]))
      .slice(0, Number(query.get('limit')))
      .map((entry) => `${JSON.stringify(entry)}\n`)
      .join('');
  }
}

function sendObject(data: Buffer, { headers }: IncomingMessage, response: ServerResponse): void {
  const etag = md5(data);
  if ((headers['if-match'] ?? etag) !== etag) return refuse(response, 412, 'PreconditionFailed');
  const start = /^bytes=(\d+)-$/.exec(headers.range ?? '')?.[1];
  const part = data.subarray(Number(start ?? 0));
  response.setHeader('etag', etag).setHeader('content-length', part.length);
  if (start === undefined) response.setHeader('content-md5', md5(data));
  else
    response.writeHead(206, {
      'content-range': `bytes ${start}-${data.length - 1}/${data.length}`,
    });
  response.end(part);
}
