import type { NamePage } from '@mobula/store';
import { encodePath } from '../../http/target.ts';
import type { S3Call } from '../call.ts';
import { invalidArgument } from '../errors.ts';

const MAX_PAGE_SIZE = 1000;

/** The parameters that all of a bucket's listings share, and their echo in the reply. */
export class PageRequest {
  readonly prefix: string;
  readonly delimiter: string | undefined;
  readonly limit: number;
  private readonly encodingType: string | undefined;

  constructor(call: S3Call, limitParameter: string) {
    const { query } = call;
    this.prefix = query.get('prefix') ?? '';
    this.delimiter = query.get('delimiter') || undefined;
    this.limit = Math.min(call.count(limitParameter, MAX_PAGE_SIZE), MAX_PAGE_SIZE);
    this.encodingType = query.get('encoding-type') || undefined;
    if ((this.encodingType ?? 'url') !== 'url')
      throw invalidArgument('encoding-type can only be url');
  }

  encode<Name extends string | undefined>(name: Name): Name | string {
    return name && this.encodingType ? encodePath(name) : name;
  }

  /** The last item, if the listing goes on after it. */
  resumeAfter<Value>({ items, next }: NamePage<Value>) {
    return next === undefined ? undefined : items.at(-1);
  }

  /** Goes at the end of the reply. */
  describe(page: NamePage<object>) {
    return {
      Prefix: this.encode(this.prefix),
      Delimiter: this.encode(this.delimiter),
      EncodingType: this.encodingType,
      IsTruncated: this.resumeAfter(page) !== undefined,
      CommonPrefixes: page.items.flatMap(({ name, value }) =>
        value ? [] : { Prefix: this.encode(name) },
      ),
    };
  }
}
