import { asError, NamedError } from '@mobula/runtime';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import type { SigningKey } from './signing-key.ts';

const TIMEOUT_MS = 60_000;

/** Calls webapi's admin API as one account. */
export class AdminClient {
  constructor(
    private readonly url: string,
    readonly login: string,
    private readonly key: SigningKey,
  ) {}

  /** `segments` follow `/_admin/accounts`. A refusal is thrown under its code. */
  async call<Result>(
    method: string,
    segments: string[],
    body?: object,
    query = '',
  ): Promise<Result> {
    const path = `${['/_admin/accounts', ...segments.map(encodeURIComponent)].join('/')}${query}`;
    const date = new Date().toUTCString();
    const signed = { '(request-target)': `${method.toLowerCase()} ${path}`, date };
    const headers = { date, authorization: this.key.authorization(this.login, signed) };

    const transport = this.url.startsWith('https:') ? https : http;
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const request = transport.request(this.url, { method, path, headers, signal, agent: false });
    const [response] = (await once(request.end(body && JSON.stringify(body)), 'response').catch(
      (error: unknown) => {
        throw new NamedError('AdminError', `cannot reach ${this.url}: ${asError(error).message}`);
      },
    )) as [http.IncomingMessage];

    const { statusCode = 0, headers: replied } = response;
    const reply = await text(response);
    const value =
      replied['content-type'] === 'application/json' ? (JSON.parse(reply) as unknown) : {};
    if (statusCode < 300) return value as Result;
    const { code = 'AdminError', message = `${this.url} answered ${statusCode}` } =
      value as Partial<Record<string, string>>;
    throw new NamedError(code, message);
  }
}
