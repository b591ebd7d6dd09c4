import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { NamedError } from './errors.ts';
import { LOG_LEVELS } from './log.ts';
import { DEFAULT_LOG_MAX_MB } from './logs/log-files.ts';

const MIN_SECRET_LENGTH = 16;
const SUGGESTION = 'did you mean';
const MAX_TYPO_DISTANCE = 3;

/** A port to listen on; 0 picks a free one. */
export const portSchema = z.int().min(0).max(65_535);

export const dnsLabelSchema = z
  .string()
  .regex(
    /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/,
    'use up to 63 lower-case letters, digits and inner hyphens',
  );

/** The settings that every service takes. Each extends this with its own. */
export const instanceConfigSchema = z.strictObject({
  /** Unique in the cluster, such as `mako-1`. */
  name: dnsLabelSchema,
  /** Shared by all instances; internal calls without it are refused. */
  secret: z.string().min(MIN_SECRET_LENGTH),
  /** The address to listen on. */
  host: z.string().min(1).default('127.0.0.1'),
  metricsPort: portSchema.default(0),
  logLevel: z.enum(LOG_LEVELS).default('info'),
  /** Where the log is kept until a keeper archives it. Without one, only its end is, in memory. */
  logDir: z.string().min(1).optional(),
  /** The most that the log takes up there. */
  logMaxMB: z.int().min(1).default(DEFAULT_LOG_MAX_MB),
  logToStdout: z.boolean().default(true),
});

export type InstanceConfig = z.output<typeof instanceConfigSchema>;

/** One line per problem, each naming the key at fault. */
export function describeIssues(error: z.ZodError): string[] {
  return error.issues.flatMap((issue) => {
    const at = (...rest: PropertyKey[]) => toDotPath([...issue.path, ...rest]);
    if (issue.code === 'unrecognized_keys') {
      // Without a suggestion, the message is zod's own.
      const hint = issue.message.startsWith(SUGGESTION) ? `; ${issue.message}` : '';
      return issue.keys.map((key, index) => `${at(key)}: unknown key${index === 0 ? hint : ''}`);
    }
    return issue.path.length === 0 ? issue.message : `${at()}: ${issue.message}`;
  });
}

/** Validates settings that came from `source`, such as a file's path. */
export function parseConfig<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  source: string,
): z.output<Schema> {
  const result = schema.safeParse(input, { error: suggestKey });
  if (result.success) return result.data;
  const problems = describeIssues(result.error).join('\n  ');
  throw new NamedError('ConfigError', `${source} is invalid:\n  ${problems}`);
}

function suggestKey(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys' || !(issue.inst instanceof z.ZodObject)) return undefined;
  const [typed = ''] = issue.keys;
  const known = closest(typed, Object.keys(issue.inst.shape));
  return distance(typed, known) <= MAX_TYPO_DISTANCE ? `${SUGGESTION} ${known}?` : undefined;
}
