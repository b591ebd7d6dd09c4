/** Which server a tool talks to. Flags beat the environment, and SRV beats a URL. */
import { isIP } from 'node:net';
import { NamedError } from '@mobula/runtime';

export const DEFAULT_PORT = 2020;
const DEFAULT_HOST = '127.0.0.1';

export interface TargetFlags {
  host?: string;
  port?: number;
  service?: string;
  data?: string;
}

export type Target =
  | { kind: 'service'; domain: string }
  | { kind: 'address'; host: string; port: number }
  /** The router of the cluster in the data directory. */
  | { kind: 'cluster' };

export function usageError(message: string): NamedError {
  return new NamedError('UsageError', message);
}

export function chooseTarget(flags: TargetFlags, env: NodeJS.ProcessEnv): Target {
  const { host, port, service, data } = flags;
  const hasAddress = host !== undefined || port !== undefined;
  if (service !== undefined) {
    if (hasAddress) throw usageError('-S cannot be combined with -h or -p; give one or the other');
    return serviceTarget(service);
  }
  // An unset shell variable must not send a write to the default server.
  if (host === '') throw usageError('-h is empty; give a host name or an IP address');
  if (host !== undefined && port !== undefined) return { kind: 'address', host, port };
  if (!hasAddress) {
    if (data) return { kind: 'cluster' };
    if (env.MORAY_SERVICE) return serviceTarget(env.MORAY_SERVICE);
    if (!env.MORAY_URL && env.MOBULA_DATA) return { kind: 'cluster' };
  }
  const fallback = parseMorayUrl(env.MORAY_URL || `tcp://${DEFAULT_HOST}`);
  return { kind: 'address', host: host ?? fallback.host, port: port ?? fallback.port };
}

export function parseMorayUrl(text: string): { host: string; port: number } {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'tcp:' || url.hostname === '' || url.port === '0') {
    throw usageError(`MORAY_URL is "${text}"; use the form tcp://HOST[:PORT]`);
  }
  const host = url.hostname.replace(/^\[(.*)\]$/, '$1');
  return { host, port: Number(url.port || DEFAULT_PORT) };
}

function serviceTarget(domain: string): Target {
  if (domain !== '' && !isIP(domain)) return { kind: 'service', domain };
  throw usageError(`the service "${domain}" is not a DNS name; give an address with -h`);
}
