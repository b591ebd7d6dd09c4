import {
  bearer,
  type LogFilter,
  type LogPage,
  type LogPlace,
  type LogQuery,
  type LogRecord,
  MAX_PAGE_RECORDS,
  NamedError,
  type SealedSegments,
  type Segment,
  type SpanReport,
} from '@mobula/runtime';
import { get, type IncomingMessage } from 'node:http';
import { ask } from '../instances/ask.ts';

const DOWNLOAD_IDLE_MS = 30_000;

/** One log, wherever it is. */
export interface LogSource {
  read(query: LogQuery): Promise<LogPage>;
}

/** Asks one instance, on its metrics port, what it has recorded. */
export class LogClient implements LogSource {
  constructor(
    private readonly metricsUrl: string,
    private readonly secret: string,
  ) {}

  read(query: LogQuery): Promise<LogPage> {
    return this.call('GET', this.urlOf('/logs', query));
  }

  spans(requestId: string): Promise<SpanReport> {
    return this.call('GET', new URL(`/spans?id=${encodeURIComponent(requestId)}`, this.metricsUrl));
  }

  sealed(): Promise<SealedSegments> {
    return this.call('GET', new URL('/logs/sealed', this.metricsUrl));
  }

  /** The bytes of a sealed segment. */
  async *download({ service, instance, id }: Segment): AsyncGenerator<Buffer> {
    const url = this.urlOf('/logs/segment', { service, instance, id });
    const headers = { authorization: bearer(this.secret) };
    const request = get(url, { headers, agent: false, timeout: DOWNLOAD_IDLE_MS });
    request.on('timeout', () => request.destroy(new Error(`${url.host} fell silent`)));
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        request.on('response', resolve).on('error', reject);
      });
      if (response.statusCode !== 200) throw refusal(url, response.statusCode ?? 0, '');
      yield* response as AsyncIterable<Buffer>;
    } finally {
      request.destroy();
    }
  }

  async markArchived({ service, instance, id }: Segment): Promise<void> {
    await this.call('POST', this.urlOf('/logs/archived', { service, instance, id }));
  }

  private urlOf(path: string, argument: object): URL {
    return new URL(`${path}?q=${encodeURIComponent(JSON.stringify(argument))}`, this.metricsUrl);
  }

  private async call<Result>(method: string, url: URL): Promise<Result> {
    const { status, text } = await ask(url, { method, secret: this.secret });
    if (status !== 200) throw refusal(url, status, text);
    return JSON.parse(text) as Result;
  }
}

function refusal({ host, pathname }: URL, status: number, text: string): NamedError {
  return new NamedError('RefusedError', `${host}${pathname} answered ${status} ${text}`.trim());
}

/**
 * A log's last matching records, oldest first, and where it ended. `isEnough` may end the search
 * after any page.
 */
export async function lastRecords(
  source: LogSource,
  filter: LogFilter,
  count: number,
  isEnough: (found: LogRecord[]) => boolean = () => false,
): Promise<{ records: LogRecord[]; end: LogPlace }> {
  const records: LogRecord[] = [];
  let from: LogPlace | undefined;
  let end: LogPlace | undefined;
  while (true) {
    const limit = Math.min(count - records.length, MAX_PAGE_RECORDS);
    const page = await source.read({ filter, direction: 'back', from, limit });
    records.push(...page.records);
    end ??= page.from;
    from = page.next;
    if (page.isAtEnd || records.length === count || isEnough(records))
      return { records: records.reverse(), end };
  }
}
