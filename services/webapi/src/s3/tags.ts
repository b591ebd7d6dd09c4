import type { BucketRequest } from '@mobula/auth';
import type { Tag } from '@mobula/store';
import * as z from 'zod';
import { badInput } from './errors.ts';
import { element, many, type Xml } from './xml.ts';

export const MAX_OBJECT_TAGS = 10;
export const MAX_BUCKET_TAGS = 50;
const MAX_KEY_LENGTH = 128;
const MAX_VALUE_LENGTH = 256;

export const tagSchema = element({ Key: z.string(), Value: z.string().default('') }).transform(
  ({ Key, Value }): Tag => [Key, Value],
);

export const taggingSchema = element({ TagSet: element({ Tag: many(tagSchema) }) }).transform(
  ({ TagSet }) => TagSet.Tag,
);

/** Returns them sorted by key. */
export function checkTags(tags: Tag[], maxCount: number): Tag[] {
  const invalid = (rule: string) => badInput('InvalidTag', rule);
  if (tags.length > maxCount) throw invalid(`there may be ${maxCount} tags, not ${tags.length}`);
  if (new Map(tags).size < tags.length) throw invalid('two tags have the same key');
  for (const [key, value] of tags) {
    if (
      key === '' ||
      key.length > MAX_KEY_LENGTH ||
      value.length > MAX_VALUE_LENGTH ||
      /\p{Cc}/u.test(key + value)
    ) {
      throw invalid(
        `a tag has a key of 1 to ${MAX_KEY_LENGTH} printable characters, and a value of up to ${MAX_VALUE_LENGTH}`,
      );
    }
  }
  return tags.toSorted(([a], [b]) => (a < b ? -1 : 1));
}

export function parseTagHeader(text: string | undefined): Tag[] | undefined {
  return text ? checkTags([...new URLSearchParams(text)], MAX_OBJECT_TAGS) : undefined;
}

export function renderTag([Key, Value]: Tag): Xml {
  return { Key, Value };
}

export function renderTags(tags: Tag[] = []): Xml {
  return { TagSet: { Tag: tags.map(renderTag) } };
}

/** Shows a policy's conditions the tags that a request would set. */
export function tagContext(tags: Tag[] = []): BucketRequest['context'] {
  return (key) =>
    key === 's3:requestobjecttagkeys'
      ? tags.map(([name]) => name)
      : tags.find(([name]) => key === `s3:requestobjecttag/${name}`)?.[1];
}
