/** Bucket policies, in AWS's JSON language. */
import { describeIssues } from '@mobula/runtime';
import { LRUCache } from 'lru-cache';
import * as z from 'zod';
import type { Caller } from '../caller.ts';
import { S3_ACTIONS } from './actions.ts';
import { compileCondition, type Context, malformed, matchesWildcard } from './policy-conditions.ts';

export const MAX_POLICY_BYTES = 20 * 1024;
/** A subnet with a shorter prefix than this is as good as the whole Internet. */
const MIN_FENCE_BITS = 8;
const MAX_CACHED_CHARACTERS = 4 * 1024 * 1024;

/** An account by uuid or login, alone or as its root, or one of its subusers. */
const PRINCIPAL = /^(?:arn:aws:iam::([\w.@-]+):(?:root|user\/([\w.@-]+))|([\w.@-]+))$/;

const OBJECT_ACTION = /^(?!.*Bucket)(.*Object|.*Upload|Bypass)/;

const listOf = <Item extends z.ZodType>(item: Item) =>
  z.preprocess(
    (value) => (Array.isArray(value) ? (value as unknown[]) : [value]),
    z.array(item).min(1),
  );
const text = z
  .string()
  .refine((value) => !value.includes('${'), 'policy variables are not supported');
const principals = z.union([
  z.literal('*').transform(() => ['*']),
  z
    .strictObject({ AWS: listOf(text).optional(), CanonicalUser: listOf(text).optional() })
    .transform(({ AWS = [], CanonicalUser = [] }) => [...AWS, ...CanonicalUser]),
]);
const actions = listOf(
  z.string().regex(/^(\*|s3:[\w*?]+)$/i, 'expected an action such as s3:GetObject'),
);
const resources = listOf(text.regex(/^(\*$|arn:aws:s3:::.)/s, 'expected arn:aws:s3:::BUCKET/KEY'));
const operand = z.union([text, z.number(), z.boolean()]).transform(String);

const statementSchema = z.strictObject({
  Sid: z.string().optional(),
  Effect: z.enum(['Allow', 'Deny']),
  Principal: principals.optional(),
  NotPrincipal: principals.optional(),
  Action: actions.optional(),
  NotAction: actions.optional(),
  Resource: resources.optional(),
  NotResource: resources.optional(),
  Condition: z.record(z.string(), z.record(z.string(), listOf(operand))).default({}),
});

const policySchema = z.strictObject({
  Version: z.enum(['2012-10-17', '2008-10-17']).optional(),
  Id: z.string().optional(),
  Statement: listOf(statementSchema),
});

export interface PolicyQuestion {
  caller: Caller;
  /** With its `s3:`, in lower case. */
  action: string;
  arn: string;
  context: Context;
}

export interface Statement {
  effect: 'Allow' | 'Deny';
  /** It allows something to anyone, from anywhere. */
  isPublic: boolean;
  appliesTo(question: PolicyQuestion): boolean;
}

const parsed = new LRUCache<string, Statement[]>({
  maxSize: MAX_CACHED_CHARACTERS,
  sizeCalculation: (_statements, source) => source.length,
});

/** Throws `MalformedPolicy`. */
export function parsePolicy(source: string): Statement[] {
  let statements = parsed.get(source);
  if (statements) return statements;
  const result = policySchema.safeParse(parseJson(source));
  if (!result.success) throw malformed(describeIssues(result.error).slice(0, 3).join('; '));
  parsed.set(source, (statements = result.data.Statement.map(compileStatement)));
  return statements;
}

export function isPublicPolicy(source: string): boolean {
  return parsePolicy(source).some(({ isPublic }) => isPublic);
}

/** Throws for a `Deny` that could never apply, and so would protect nothing that it seems to. */
export function checkDenials(source: string, bucket: string): void {
  // Decoding leaves U+FFFD for each byte of another encoding, and a name with that matches nothing.
  if (source.includes('\ufffd')) throw malformed('the policy is not UTF-8; save it as that');
  const bucketArn = `arn:aws:s3:::${bucket}`;
  const coversObjects = (pattern: string) => {
    const [head = ''] = pattern.split('/');
    return matchesWildcard(head, bucketArn) && (head !== pattern || head.includes('*'));
  };
  for (const { Effect, Action = [], Resource } of policySchema.parse(parseJson(source)).Statement) {
    if (Effect !== 'Deny') continue;
    const denied = Action.flatMap((pattern) => {
      const known = Object.keys(S3_ACTIONS).filter((name) =>
        matchesWildcard(pattern.toLowerCase(), `s3:${name.toLowerCase()}`),
      );
      if (known.length > 0) return known;
      throw malformed(`no request here needs ${pattern}, so denying it would do nothing`);
    });
    const isCovered = (action: string) =>
      Resource?.some((pattern) =>
        OBJECT_ACTION.test(action) ? coversObjects(pattern) : matchesWildcard(pattern, bucketArn),
      ) ?? true;
    if (denied.length === 0 || denied.some(isCovered)) continue;
    throw malformed(
      `a Deny names no resource that its actions apply to; objects are ${bucketArn}/*, and the bucket is ${bucketArn}`,
    );
  }
}

function compileStatement(statement: z.output<typeof statementSchema>): Statement {
  const { Effect: effect, Condition } = statement;
  if (effect === 'Allow' && statement.NotPrincipal) throw malformed('NotPrincipal can only deny');

  function element(
    name: 'Principal' | 'Action' | 'Resource',
    compile: (pattern: string) => (q: PolicyQuestion) => boolean,
  ) {
    const [listed, excepted] = [statement[name], statement[`Not${name}`]];
    if (!listed === !excepted) throw malformed(`each statement needs either ${name} or Not${name}`);
    const tests = (listed ?? excepted ?? []).map(compile);
    return (question: PolicyQuestion) => tests.some((test) => test(question)) === Boolean(listed);
  }
  // Denying an account denies its subusers too. Allowing it, or excepting it, does not.
  const coversUsers = effect === 'Deny' && statement.Principal !== undefined;
  const tests = [
    element(
      'Action',
      (pattern) =>
        ({ action }) =>
          matchesWildcard(pattern.toLowerCase(), action),
    ),
    element(
      'Resource',
      (pattern) =>
        ({ arn }) =>
          matchesWildcard(pattern, arn),
    ),
    element('Principal', (pattern) => compilePrincipal(pattern, coversUsers)),
  ];
  const conditions = Object.entries(Condition).flatMap(([operator, keys]) =>
    Object.entries(keys).map(([key, values]) => compileCondition(operator, key, values)),
  );

  const isFenced = Object.values(Condition.IpAddress ?? {}).some((subnets) =>
    subnets.every((subnet) => Number(subnet.split('/')[1] ?? Infinity) >= MIN_FENCE_BITS),
  );
  return {
    effect,
    isPublic: effect === 'Allow' && statement.Principal?.includes('*') === true && !isFenced,
    appliesTo: (question) =>
      tests.every((test) => test(question)) && conditions.every((holds) => holds(question.context)),
  };
}

function compilePrincipal(
  pattern: string,
  coversUsers: boolean,
): (question: PolicyQuestion) => boolean {
  if (pattern === '*') return () => true;
  const [, inArn, subuser, bare] = PRINCIPAL.exec(pattern) ?? [];
  const name = inArn ?? bare;
  if (name === undefined) {
    throw malformed(
      `${JSON.stringify(pattern)} is no principal; use arn:aws:iam::ACCOUNT:root or :user/NAME`,
    );
  }
  // A login can look like a uuid, and must not then pass for the account that has that uuid.
  const field = z.uuid().safeParse(name).success ? 'uuid' : 'login';
  return ({ caller: { account, user } }) =>
    account?.[field] === name &&
    (user?.login === subuser || (coversUsers && subuser === undefined));
}

function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    throw malformed(`the policy is not JSON: ${String(error)}`);
  }
}
