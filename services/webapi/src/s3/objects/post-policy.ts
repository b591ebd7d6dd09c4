/** The policy by which a form's signer limits what its holder may upload. */
import { describeIssues } from '@mobula/runtime';
import * as z from 'zod';
import { accessDenied, badInput } from '../errors.ts';

/** The fields that need no condition. */
const EXEMPT_FIELD =
  /^(policy|signature|x-amz-signature|awsaccesskeyid|x-ignore-.*|x-amz-checksum-.*)$/;

const size = z.coerce.number().int().min(0);
const conditionSchema = z.union([
  z.tuple([z.literal('content-length-range'), size, size]),
  z.tuple([
    z
      .string()
      .toLowerCase()
      .pipe(z.enum(['eq', 'starts-with'])),
    z.string().startsWith('$'),
    z.string(),
  ]),
  z.record(z.string(), z.coerce.string()).refine((record) => Object.keys(record).length > 0),
]);
const policySchema = z.object({
  expiration: z.iso.datetime({ offset: true }),
  conditions: z.array(conditionSchema),
});

export interface SizeRange {
  min: number;
  max: number;
}

/** Throws unless the fields are what the policy allows, and returns the sizes that it allows. */
export function enforcePolicy(base64: string, fields: ReadonlyMap<string, string>): SizeRange {
  const { expiration, conditions } = parsePolicy(base64);
  if (Date.parse(expiration) < Date.now()) throw accessDenied("the form's policy has expired");

  const range = { min: 0, max: Infinity };
  const covered = new Set<string>();
  function require(field: string, operator: string, wanted: string): void {
    const name = field.toLowerCase();
    const value = fields.get(name) ?? '';
    if (operator === 'eq' ? value === wanted : value.startsWith(wanted)) covered.add(name);
    else
      throw accessDenied(`the form's policy requires ${JSON.stringify([operator, field, wanted])}`);
  }

  for (const condition of conditions) {
    if (!Array.isArray(condition)) {
      for (const [field, wanted] of Object.entries(condition)) require(field, 'eq', wanted);
    } else if (condition[0] === 'content-length-range') {
      [range.min, range.max] = [
        Math.max(range.min, condition[1]),
        Math.min(range.max, condition[2]),
      ];
    } else {
      require(condition[1].slice(1), condition[0], condition[2]);
    }
  }
  const extra = [...fields.keys()].find((name) => !covered.has(name) && !EXEMPT_FIELD.test(name));
  if (extra !== undefined)
    throw accessDenied(`the form's policy has no condition for the field ${extra}`);
  return range;
}

function parsePolicy(base64: string): z.output<typeof policySchema> {
  let document: unknown;
  try {
    document = JSON.parse(Buffer.from(base64, 'base64').toString());
  } catch {
    throw badInput('InvalidPolicyDocument', "the form's policy is not JSON in base64");
  }
  const result = policySchema.safeParse(document);
  if (result.success) return result.data;
  throw badInput('InvalidPolicyDocument', describeIssues(result.error).slice(0, 3).join('; '));
}
