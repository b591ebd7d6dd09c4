/**
 * An instance registers by `PUT /v1/instances/<name>` on every binder, with the cluster secret, and
 * repeats that as its heartbeat. Each beat is complete, so a binder needs to store nothing.
 * `DELETE /v1/instances/<name>?incarnation=…` withdraws it.
 *
 * For operators, `GET /v1/instances/` lists those that are away too, and `DELETE
 * /v1/instances/<name>?forget` takes one of those off the list.
 */
import { lookup } from 'node:dns/promises';
import { networkInterfaces } from 'node:os';
import { NamedError } from '@mobula/runtime';
import * as z from 'zod';

export const HEARTBEAT_INTERVAL_MS = 1000;
export const REGISTRY_PATH = '/v1/instances/';
const MAX_SERVICES_PER_INSTANCE = 32;

const srvName = z
  .string()
  .max(253)
  .regex(/^_[a-z]{1,15}\._(tcp|udp)(\.[a-z0-9-]{1,63})+$/, 'use a name such as _http._tcp.webapi');

export const registrationSchema = z.object({
  domain: z.string(),
  /** Tells apart the processes that have had this name, so that one cannot withdraw the next. */
  incarnation: z.uuid(),
  address: z.union([z.ipv4(), z.ipv6()]),
  services: z
    .array(z.object({ name: srvName, port: z.int().min(1).max(65_535) }))
    .max(MAX_SERVICES_PER_INSTANCE),
});

export type Registration = z.output<typeof registrationSchema>;

/** Whether an instance's heartbeats come, have stopped without a word, or were ended by it. */
const presenceSchema = z.enum(['present', 'silent', 'withdrawn']);

const entrySchema = registrationSchema.pick({ address: true, services: true }).extend({
  name: z.string(),
  presence: presenceSchema,
  /** Epoch milliseconds. When it went away. */
  since: z.number().optional(),
});

export const registryListingSchema = z.object({ instances: z.array(entrySchema) });

export type Presence = z.output<typeof presenceSchema>;
export type RegistryEntry = z.output<typeof entrySchema>;

/** The IP address to publish for an instance. */
export async function advertisedAddress(config: {
  host: string;
  advertise?: string;
}): Promise<string> {
  const { address } = await lookup(config.advertise ?? config.host);
  if (address !== '0.0.0.0' && address !== '::') return address;

  // `::` takes IPv4 connections too. A link-local address means nothing without its interface.
  const [best] = Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, scopeid }) => family === 'IPv4' || (address === '::' && !scopeid))
    .sort((a, b) => Number(a.internal) - Number(b.internal) || a.family.localeCompare(b.family));
  if (best) return best.address;
  throw new NamedError('ConfigError', `no interface has an address for ${address}; set advertise`);
}
