import { memberConfigSchema } from '@mobula/discovery';
import { portSchema } from '@mobula/runtime';
import { placementSchema } from '@mobula/store';
import * as z from 'zod';

const MIB = 1024 * 1024;
const HOUR_MS = 3_600_000;

export const configSchema = memberConfigSchema.extend({
  port: portSchema.default(0),
  s3Port: portSchema.default(0),
  consolePort: portSchema.default(0),
  /** The hosts under which `<bucket>.<domain>` names a bucket in S3. */
  s3Domains: z.array(z.string().toLowerCase().min(1)).default(['localhost']),
  /** Adds HTTPS listeners on `tlsPort`, `s3TlsPort` and `consoleTlsPort`. */
  tls: z
    .strictObject({
      certFile: z.string().min(1),
      keyFile: z.string().min(1),
      /** Plain HTTP then serves only signed URLs and public reads. */
      required: z.boolean().default(false),
    })
    .optional(),
  tlsPort: portSchema.default(0),
  s3TlsPort: portSchema.default(0),
  consoleTlsPort: portSchema.default(0),
  /** The addresses and subnets whose `X-Forwarded-*` headers are believed. */
  trustedProxies: z.array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()])).default([]),
  /** What S3 reports, and what a rule's `region` is compared with. */
  region: z.string().min(1).default('us-east-1'),
  placement: placementSchema,
  defaultCopies: z.int().min(1).default(2),
  maxCopies: z.int().min(1).default(6),
  /** Keep only this many copies, whatever is asked: for a cluster with too few storage nodes. */
  capCopiesAt: z.int().min(1).optional(),
  /** Bounds a chunked upload that sends no `Max-Content-Length`. */
  maxChunkedBytes: z
    .int()
    .min(0)
    .default(51_200 * MIB),
  /** How long an upload may send nothing. */
  uploadIdleMs: z.int().min(1).default(45_000),
  maxRequestsInFlight: z.int().min(1).default(1024),
  /** What each account is sure of on a full server, and works on at a time on a shared one. */
  requestsPerAccount: z.int().min(1).default(64),
  /** How long a server that is told to stop still takes requests, so that a balancer can notice. */
  drainDelayMs: z.int().min(0).max(HOUR_MS).default(0),
  /** How long the requests under way may take after that. */
  drainTimeoutMs: z.int().min(0).max(HOUR_MS).default(10_000),
});

export type Config = z.input<typeof configSchema>;
export type Settings = z.output<typeof configSchema>;

/** The number of copies to keep for a client that cannot ask for one. */
export function defaultCopies({ defaultCopies: copies, capCopiesAt = Infinity }: Settings): number {
  return Math.min(copies, capCopiesAt);
}
