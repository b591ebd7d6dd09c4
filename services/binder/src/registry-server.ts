/** The HTTP side of registration, which `@mobula/discovery` describes. */
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { json } from 'node:stream/consumers';
import { type Registration, registrationSchema, REGISTRY_PATH } from '@mobula/discovery';
import {
  asError,
  dnsLabelSchema,
  isNamed,
  type Logger,
  parseConfig,
  secretChecker,
} from '@mobula/runtime';
import { scrapeTargets, TARGETS_PATH } from './monitoring.ts';
import type { InstanceRegistry } from './registry.ts';
import type { Self } from './zone.ts';

const MAX_BODY_BYTES = 16 * 1024;
const REQUEST_TIMEOUT_MS = 10_000;

type Reply = [status: number, body?: string | object];

export function createRegistryServer(
  registry: InstanceRegistry,
  self: Self,
  { domain, secret }: { domain: string; secret: string },
  log: Logger,
): Server {
  const hasSecret = secretChecker(secret);
  const roster = () => [{ ...self, presence: 'present' as const }, ...registry.roster];

  async function handle(request: IncomingMessage): Promise<Reply> {
    const { pathname, searchParams } = new URL(request.url ?? '', 'http://binder');
    if (request.method === 'GET' && pathname === TARGETS_PATH)
      return [200, scrapeTargets(roster())];
    if (!hasSecret(request.headers.authorization)) return [401, 'the cluster secret is wrong'];
    if (!pathname.startsWith(REGISTRY_PATH)) return [404, `use ${REGISTRY_PATH}<name>`];
    if (request.method === 'GET' && pathname === REGISTRY_PATH)
      return [200, { instances: roster() }];
    const name = parseConfig(dnsLabelSchema, pathname.slice(REGISTRY_PATH.length), 'the name');

    if (request.method === 'DELETE') {
      const withdrawn = registry.withdraw(name, searchParams.get('incarnation') ?? '');
      if (searchParams.has('forget')) registry.forget(name);
      if (withdrawn) log.info({ member: name }, 'an instance withdrew');
      return [204];
    }
    if (request.method !== 'PUT') return [405, 'use PUT or DELETE'];
    if (!(Number(request.headers['content-length']) <= MAX_BODY_BYTES)) {
      return [413, `send a Content-Length of at most ${MAX_BODY_BYTES}`];
    }
    return register(name, parseConfig(registrationSchema, await json(request), 'the body'));
  }

  function register(name: string, registration: Registration): Reply {
    if (registration.domain !== domain) {
      return [400, `this binder serves ${domain}, not ${registration.domain}`];
    }
    if (registry.register(name, registration)) {
      log.info({ member: name, ...registration }, 'an instance registered');
    }
    return [204];
  }

  const timeouts = { requestTimeout: REQUEST_TIMEOUT_MS, headersTimeout: REQUEST_TIMEOUT_MS };
  return createServer(timeouts, (request, response) => {
    void handle(request)
      .catch((error: unknown): Reply => {
        return [isNamed(error, 'OverloadedError') ? 503 : 400, asError(error).message];
      })
      .then(([status, body]) => {
        if (body === undefined) return void response.writeHead(status).end();
        const [type, text] =
          typeof body === 'string'
            ? ['text/plain', body]
            : ['application/json', JSON.stringify(body)];
        response.writeHead(status, { 'Content-Type': type }).end(`${text}\n`);
      });
  });
}
