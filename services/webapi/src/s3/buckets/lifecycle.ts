import { DAY_MS, type LifecycleRule } from '@mobula/store';
import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import { invalidArgument, invalidRequest, malformedXml, notImplemented } from '../errors.ts';
import { renderTag, tagSchema } from '../tags.ts';
import { boolean, element, integer, many, type Xml } from '../xml.ts';
import { bucketSetting } from './setting.ts';

const MAX_RULES = 1000;
const MAX_ID_LENGTH = 255;

const count = integer.optional();
const criteria = {
  Prefix: z.string().optional(),
  Tag: many(tagSchema),
  ObjectSizeGreaterThan: count,
  ObjectSizeLessThan: count,
};
const ruleSchema = element({
  ID: z.string().optional(),
  Status: z.enum(['Enabled', 'Disabled']),
  Prefix: z.string().optional(),
  Filter: element({ ...criteria, And: element(criteria).optional() }).optional(),
  Expiration: element({
    Days: count,
    Date: z.string().optional(),
    ExpiredObjectDeleteMarker: boolean.optional(),
  }).optional(),
  NoncurrentVersionExpiration: element({
    NoncurrentDays: integer,
    NewerNoncurrentVersions: count,
  }).optional(),
  AbortIncompleteMultipartUpload: element({ DaysAfterInitiation: integer }).optional(),
  Transition: z.unknown().optional(),
  NoncurrentVersionTransition: z.unknown().optional(),
});

export const lifecycleSetting = bucketSetting({
  field: 'lifecycle',
  root: 'LifecycleConfiguration',
  maxBytes: 1024 * 1024,
  schema: element({ Rule: many(ruleSchema) }),
  actions: ['GetLifecycleConfiguration', 'PutLifecycleConfiguration'],
  missing: 'NoSuchLifecycleConfiguration',
  apply({ Rule }) {
    if (Rule.length === 0 || Rule.length > MAX_RULES)
      throw malformedXml(`give 1 to ${MAX_RULES} rules`);
    const rules = Rule.map(parseRule);
    if (new Set(rules.map(({ id }) => id)).size < rules.length)
      throw invalidArgument('two rules have the same ID');
    return rules;
  },
  render: (rules) => ({ Rule: rules.map(renderRule) }),
});

function parseRule(xml: z.output<typeof ruleSchema>): LifecycleRule {
  const { Filter, Expiration, NoncurrentVersionExpiration: noncurrent } = xml;
  if ((xml.Transition ?? xml.NoncurrentVersionTransition) !== undefined)
    throw notImplemented('a transition between storage classes');
  // A criterion that was dropped would widen what the rule deletes.
  const { And, Tag = [], ...others } = Filter ?? {};
  if (Filter && xml.Prefix !== undefined)
    throw malformedXml('a rule has a Prefix or a Filter, not both');
  if (And && Tag.length + Object.keys(others).length > 0)
    throw malformedXml('with And, every criterion goes inside it');

  const filter = And ?? Filter;
  const rule: LifecycleRule = {
    id: xml.ID || randomUUID(),
    enabled: xml.Status === 'Enabled',
    hasFilter: Filter !== undefined,
    prefix: filter?.Prefix ?? xml.Prefix ?? '',
    tags: filter?.Tag ?? [],
    largerThan: filter?.ObjectSizeGreaterThan,
    smallerThan: filter?.ObjectSizeLessThan,
    expireAfterDays: Expiration?.Days,
    expireAt: Expiration?.Date === undefined ? undefined : parseMidnight(Expiration.Date),
    expireLoneMarkers: Expiration?.ExpiredObjectDeleteMarker,
    noncurrentDays: noncurrent?.NoncurrentDays,
    noncurrentKept: noncurrent?.NewerNoncurrentVersions,
    abortUploadsAfterDays: xml.AbortIncompleteMultipartUpload?.DaysAfterInitiation,
  };
  checkRule(rule);
  return rule;
}

function checkRule(rule: LifecycleRule): void {
  const given = (...values: unknown[]) => values.filter((value) => value !== undefined).length;
  const counts = [
    rule.expireAfterDays,
    rule.noncurrentDays,
    rule.noncurrentKept,
    rule.abortUploadsAfterDays,
  ];
  const expiries = given(rule.expireAfterDays, rule.expireAt, rule.expireLoneMarkers || undefined);
  if (rule.id.length > MAX_ID_LENGTH)
    throw invalidArgument(`a rule's ID may have ${MAX_ID_LENGTH} characters`);
  if (counts.some((value = 1) => value < 1))
    throw invalidArgument('days and counts must be at least 1');
  if (expiries > 1)
    throw malformedXml('an Expiration has one of Days, Date and ExpiredObjectDeleteMarker');
  if (given(...counts, rule.expireAt, rule.expireLoneMarkers) === 0)
    throw invalidRequest('each rule needs an action');
  const looksInside = rule.tags.length + given(rule.largerThan, rule.smallerThan) > 0;
  if (looksInside && (rule.expireLoneMarkers || rule.abortUploadsAfterDays)) {
    throw invalidRequest('delete markers and unfinished uploads have no tags or size to filter by');
  }
}

function parseMidnight(text: string): number {
  const time = /^\d{4}-\d\d-\d\d(T.*(Z|\+00:00))?$/.test(text) ? Date.parse(text) : NaN;
  if (time % DAY_MS === 0) return time;
  throw invalidArgument(
    `Date must be a midnight in UTC, such as 2030-01-31T00:00:00Z, not ${text}`,
  );
}

function renderRule(rule: LifecycleRule): Xml {
  const { tags, prefix, largerThan, smallerThan, expireAt, noncurrentDays, abortUploadsAfterDays } =
    rule;
  const count =
    tags.length +
    [prefix || undefined, largerThan, smallerThan].filter((v) => v !== undefined).length;
  const filter = {
    Prefix: prefix || (count === 0 ? '' : undefined),
    Tag: tags.map(renderTag),
    ObjectSizeGreaterThan: largerThan,
    ObjectSizeLessThan: smallerThan,
  };
  const expiration = {
    Days: rule.expireAfterDays,
    Date: expireAt === undefined ? undefined : new Date(expireAt).toISOString(),
    ExpiredObjectDeleteMarker: rule.expireLoneMarkers,
  };
  return {
    ID: rule.id,
    ...(rule.hasFilter ? { Filter: count > 1 ? { And: filter } : filter } : { Prefix: prefix }),
    Status: rule.enabled ? 'Enabled' : 'Disabled',
    Expiration: Object.values(expiration).some((value) => value !== undefined)
      ? expiration
      : undefined,
    NoncurrentVersionExpiration: noncurrentDays && {
      NoncurrentDays: noncurrentDays,
      NewerNoncurrentVersions: rule.noncurrentKept,
    },
    AbortIncompleteMultipartUpload: abortUploadsAfterDays && {
      DaysAfterInitiation: abortUploadsAfterDays,
    },
  };
}
