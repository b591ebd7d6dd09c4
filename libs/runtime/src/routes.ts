import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { asError, isNamed } from './errors.ts';
import { secretChecker } from './secret.ts';

/** Gives the reply, as a stream or as a value for JSON. A `ConfigError` refuses the query. */
export type Route = (query: URLSearchParams) => unknown;

/** What an instance tells the holders of the cluster secret, on its metrics port. */
export class Routes {
  private readonly table = new Map<string, Route>();
  private readonly hasSecret: ReturnType<typeof secretChecker>;

  constructor(secret: string) {
    this.hasSecret = secretChecker(secret);
  }

  /** `name` is a method and a path, such as `GET /spans`. */
  add(name: string, route: Route): void {
    this.table.set(name, route);
  }

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path = '', ...query] = (request.url ?? '').split('?');
    const route = this.table.get(`${request.method ?? ''} ${path}`);
    if (!route) return void response.writeHead(404).end();
    if (!this.hasSecret(request.headers.authorization))
      return void response.writeHead(401).end('send the cluster secret as a bearer token\n');

    try {
      const reply = await route(new URLSearchParams(query.join('?')));
      if (reply instanceof Readable) return await pipeline(reply, response);
      const json = JSON.stringify(reply ?? null);
      response.writeHead(200, { 'Content-Type': 'application/json' }).end(json);
    } catch (error) {
      if (response.destroyed) return;
      const status = isNamed(error, 'ConfigError') ? 400 : 500;
      response.writeHead(status).end(`${asError(error).message}\n`);
    }
  }
}
