import { isIP } from 'node:net';
import { instanceConfigSchema } from '@mobula/runtime';
import * as z from 'zod';

const DNS_PORT = 53;

/** Leaves room, in a name of 253 characters, for the longest that we put in front. */
const MAX_DOMAIN_CHARS = 160;

export const domainSchema = z
  .string()
  .max(MAX_DOMAIN_CHARS)
  .regex(/^[a-z0-9-]{1,63}(\.[a-z0-9-]{1,63})*$/, 'use a lower-case name such as mobula.internal')
  .default('mobula.internal');

/** The address at which the others reach an instance, if that is not the one it listens on. */
export const advertiseSchema = z.string().min(1).optional();

/** Reads `host`, `host:port`, `::1` or `[::1]:port`. */
export function parseResolver(text: string): { host: string; port: number } | undefined {
  if (isIP(text)) return { host: text, port: DNS_PORT };
  const [, bracketed, plain, digits] = /^(?:\[(.+)\]|([\w.-]+))(?::(\d+))?$/.exec(text) ?? [];
  const host = bracketed && isIP(bracketed) ? bracketed : plain;
  const port = Number(digits ?? DNS_PORT);
  return host && port > 0 && port <= 65_535 ? { host, port } : undefined;
}

/** The settings of every service that finds others, or is found, through DNS. */
export const memberConfigSchema = instanceConfigSchema.extend({
  domain: domainSchema,
  /** The DNS servers to ask; by default the system's. */
  resolvers: z
    .array(z.string().refine(parseResolver, 'use host, host:port or [IPv6 address]:port'))
    .min(1)
    .optional(),
  /** The binders to register with; none if an ordinary DNS server holds the records. */
  registrars: z.array(z.url({ protocol: /^http$/ })).default([]),
  advertise: advertiseSchema,
});

export type MemberConfig = z.output<typeof memberConfigSchema>;
