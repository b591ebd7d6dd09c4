import type { Account } from '@mobula/auth';
import { type CorsRule, isStoreError } from '@mobula/store';
import * as z from 'zod';
import type { Backend } from '../../backend.ts';
import { HttpError } from '../../http/errors.ts';
import type { Exchange } from '../../http/exchange.ts';
import { findBucket } from '../call.ts';
import { badInput } from '../errors.ts';
import type { Target } from '../request.ts';
import { element, integer, many } from '../xml.ts';
import { bucketSetting } from './setting.ts';

const MAX_RULES = 100;

const isNotEmpty = (list: unknown[]) => list.length > 0;
const pattern = z
  .string()
  .regex(/^[!-)+-~]*\*?[!-)+-~]*$/, 'expected printable ASCII with at most one *');
const ruleSchema = element({
  ID: z.string().optional(),
  AllowedOrigin: many(pattern).refine(isNotEmpty, 'name an origin'),
  AllowedMethod: many(z.enum(['GET', 'PUT', 'HEAD', 'POST', 'DELETE'])).refine(
    isNotEmpty,
    'name a method',
  ),
  AllowedHeader: many(pattern),
  ExposeHeader: many(z.string().regex(/^[\w*-]+$/, "expected a header's name")),
  MaxAgeSeconds: integer.optional(),
});

export const corsSetting = bucketSetting({
  field: 'cors',
  root: 'CORSConfiguration',
  schema: element({
    CORSRule: many(ruleSchema).refine(
      (rules) => isNotEmpty(rules) && rules.length <= MAX_RULES,
      `give 1 to ${MAX_RULES} rules`,
    ),
  }),
  actions: ['GetBucketCORS', 'PutBucketCORS'],
  missing: 'NoSuchCORSConfiguration',
  apply: ({ CORSRule }) =>
    CORSRule.map((rule) => ({
      id: rule.ID,
      origins: rule.AllowedOrigin,
      methods: rule.AllowedMethod,
      headers: rule.AllowedHeader,
      exposed: rule.ExposeHeader,
      maxAgeSeconds: rule.MaxAgeSeconds,
    })),
  render: (rules) => ({
    CORSRule: rules.map((rule) => ({
      ID: rule.id,
      AllowedOrigin: rule.origins,
      AllowedMethod: rule.methods,
      AllowedHeader: rule.headers,
      ExposeHeader: rule.exposed,
      MaxAgeSeconds: rule.maxAgeSeconds,
    })),
  }),
});

/** Gives whatever reply follows, an error too, the headers that the bucket's rules allow its origin. */
export async function applyCors(
  backend: Backend,
  exchange: Exchange,
  target: Target,
  account: Account | undefined,
): Promise<void> {
  if (!target.headers.has('origin') || target.bucket === undefined) return;
  try {
    const [, { cors }] = await findBucket(backend, exchange, target.bucket, account);
    Object.assign(exchange.replyHeaders, allowance(cors, target));
  } catch (error) {
    if (!isStoreError(error, 'NoSuchBucket')) throw error;
  }
}

export async function preflight(
  backend: Backend,
  exchange: Exchange,
  target: Target,
): Promise<void> {
  const { headers, bucket = '' } = target;
  if (!headers.has('origin') || !headers.has('access-control-request-method')) {
    throw badInput('BadRequest', 'a preflight needs Origin and Access-Control-Request-Method');
  }
  const [, { cors }] = await findBucket(backend, exchange, bucket, undefined);
  const allowed = allowance(cors, target);
  if (!allowed)
    throw new HttpError(
      403,
      'AccessForbidden',
      "the bucket's CORS rules do not allow this request",
    );
  exchange.reply(200, allowed);
}

function allowance(rules: CorsRule[] = [], { headers, method: sent }: Target) {
  const origin = headers.get('origin') ?? '';
  const method = headers.get('access-control-request-method') ?? sent;
  const wanted =
    headers
      .get('access-control-request-headers')
      ?.toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean) ?? [];
  const rule = rules.find(
    ({ origins, methods, headers: allowed }) =>
      matchesAny(origins, origin) &&
      methods.includes(method) &&
      wanted.every((name) => matchesAny(allowed, name)),
  );
  if (!rule) return undefined;

  const isOpen = rule.origins.includes('*');
  const all = {
    'Access-Control-Allow-Origin': isOpen ? '*' : origin,
    'Access-Control-Allow-Credentials': isOpen ? '' : 'true',
    'Access-Control-Allow-Methods': rule.methods.join(', '),
    'Access-Control-Allow-Headers': wanted.join(', '),
    'Access-Control-Expose-Headers': rule.exposed.join(', '),
    'Access-Control-Max-Age': String(rule.maxAgeSeconds ?? ''),
    Vary: 'Origin, Access-Control-Request-Headers, Access-Control-Request-Method',
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== ''));
}

function matchesAny(patterns: string[], sent: string): boolean {
  const text = sent.toLowerCase();
  return patterns.some((item) => {
    const [head = '', tail] = item.toLowerCase().split('*');
    if (tail === undefined) return text === head;
    return text.startsWith(head) && text.slice(head.length).endsWith(tail);
  });
}
