import { asError, NamedError } from '@mobula/runtime';
import * as z from 'zod';

const READ_TIMEOUT_MS = 5000;
/** Patroni answers a switchover once it is over. */
const CHANGE_TIMEOUT_MS = 60_000;

const clusterSchema = z.object({
  members: z.array(
    z.object({
      name: z.string(),
      role: z.string(),
      state: z.string().nullable().default(null),
      timeline: z.number().nullable().catch(null),
      lag: z.number().nullable().catch(null),
    }),
  ),
});

const configSchema = z.object({
  pause: z.boolean().catch(false),
  synchronous_mode: z.boolean().catch(false),
  synchronous_mode_strict: z.boolean().catch(false),
  /** Ours. Patroni keeps the keys that it does not know. */
  mobula_freeze: z.object({ reason: z.string(), since: z.string() }).nullable().catch(null),
});

const ROLES: Record<string, string> = {
  leader: 'primary',
  sync_standby: 'sync',
  replica: 'async',
};

export interface Topology {
  members: {
    name: string;
    /** `primary`, `sync` or `async`; any other is in Patroni's words. */
    role: string;
    state: string | null;
    timeline: number | null;
    lagBytes: number | null;
  }[];
  isStrict: boolean;
  /** The reason and the time are null if it was paused with Patroni's own tools. */
  frozen: { reason: string | null; since: string | null } | null;
}

/** The REST APIs of one shard's members. */
export class Patroni {
  /** The last to answer from etcd, which a member that is cut off cannot. */
  private reachable: string | undefined;

  constructor(
    private readonly shard: string,
    private readonly urls: string[],
  ) {}

  async topology(): Promise<Topology> {
    const rest = new AbortController();
    const ask = async (url: string) => {
      const [cluster, config] = await Promise.all([
        read(url, '/cluster', clusterSchema, rest.signal),
        read(url, '/config', configSchema, rest.signal),
      ]);
      return { url, cluster, config };
    };
    const { url, cluster, config } = await Promise.any(this.urls.map(ask))
      .catch((error: unknown) => {
        const causes = ((error as AggregateError).errors as Error[]).map(({ message }) => message);
        throw failure(`no Patroni of ${this.shard} answers: ${causes.join('; ')}`);
      })
      .finally(() => rest.abort());
    this.reachable = url;
    return {
      members: cluster.members.map(({ name, role, state, timeline, lag }) => ({
        ...{ name, role: ROLES[role] ?? role, state, timeline },
        lagBytes: lag,
      })),
      isStrict: config.synchronous_mode && config.synchronous_mode_strict,
      frozen: config.pause ? (config.mobula_freeze ?? { reason: null, since: null }) : null,
    };
  }

  /** For each member that answers, whether it has taken note of a pause. */
  async pauses(): Promise<boolean[]> {
    const schema = z.object({ pause: z.boolean().default(false) });
    const replies = await Promise.allSettled(this.urls.map((url) => read(url, '/patroni', schema)));
    return replies.flatMap((reply) => (reply.status === 'fulfilled' ? reply.value.pause : []));
  }

  async switchover(leader: string, candidate: string): Promise<void> {
    await this.change('POST', '/switchover', { leader, candidate });
  }

  /** Null ends the pause. */
  async setPause(note: { reason: string; since: string } | null): Promise<void> {
    await this.change('PATCH', '/config', { pause: note && true, mobula_freeze: note });
  }

  /** Asks one member only: a change that got no answer may still have been made. */
  private async change(method: string, path: string, body: object): Promise<void> {
    if (this.reachable === undefined) await this.topology();
    const signal = AbortSignal.timeout(CHANGE_TIMEOUT_MS);
    await request(String(this.reachable), path, { method, body: JSON.stringify(body), signal });
  }
}

async function read<Schema extends z.ZodType>(
  url: string,
  path: string,
  schema: Schema,
  cancel?: AbortSignal,
): Promise<z.output<Schema>> {
  const stopper = new AbortController();
  const timer = setTimeout(() => stopper.abort(new Error('no answer')), READ_TIMEOUT_MS);
  cancel?.addEventListener('abort', () => stopper.abort());
  const text = await request(url, path, { signal: stopper.signal }).finally(() =>
    clearTimeout(timer),
  );
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw failure(`${new URL(url).host} does not answer ${path} as Patroni would`);
  }
}

async function request(url: string, path: string, init: RequestInit): Promise<string> {
  const { origin, host, pathname, username, password } = new URL(url);
  const headers = new Headers({ 'content-type': 'application/json' });
  if (username) {
    const login = Buffer.from(decodeURIComponent(`${username}:${password}`));
    headers.set('authorization', `Basic ${login.toString('base64')}`);
  }
  let response: Response, text: string;
  try {
    const target = origin + pathname.replace(/\/$/, '') + path;
    response = await fetch(target, { ...init, headers, redirect: 'error' });
    text = await response.text();
  } catch (error) {
    throw failure(`${host}: ${asError(asError(error).cause ?? error).message || 'no connection'}`);
  }
  if (response.ok) return text;
  const hint = response.status === 401 ? '; give USER:PASSWORD@ in the "patroni" URLs' : '';
  throw failure(`${host} answered ${response.status}: ${text.trim().slice(0, 200)}${hint}`);
}

export function failure(message: string): NamedError {
  return new NamedError('PatroniError', message);
}
