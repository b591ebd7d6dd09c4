// A bare HTTP client for the Manta APIs. It sends paths exactly as given, so that a test can say
// what a stock client cannot.
import { sign } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';

export const DIRECTORY = { 'content-type': 'application/json; type=directory' };
export const LINK = { 'content-type': 'application/json; type=link' };

type Headers = Record<string, string | number | undefined>;

/** The variables that `mobula env` prints. Without `MANTA_KEY` the client does not sign. */
type Environment = Record<string, string | undefined>;

export class Reply {
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  readonly rawHeaders: string[];

  constructor(
    response: http.IncomingMessage,
    readonly body: Buffer,
  ) {
    this.status = response.statusCode!;
    this.headers = response.headers;
    this.rawHeaders = response.rawHeaders;
  }

  static async to(request: http.ClientRequest) {
    const [response] = await once(request, 'response');
    return new Reply(response, await buffer(response));
  }

  get text() {
    return this.body.toString();
  }

  get json() {
    return JSON.parse(this.text);
  }

  /** The values of a listing. */
  get lines() {
    const lines = this.text.split('\n').filter(Boolean);
    return lines.map((line) => JSON.parse(line));
  }

  get names(): string[] {
    return this.lines.map(({ name }) => name);
  }

  /** The status, and the error's code if there is one: `404 ResourceNotFound`. */
  get outcome() {
    const code = this.status >= 400 && this.body.length > 0 ? ` ${this.json.code}` : '';
    return `${this.status}${code}`;
  }
}

export class MantaHttp {
  readonly login: string;
  readonly stor: string;
  private readonly url: URL;
  private signed = { date: '', authorization: '' };

  constructor(
    private readonly env: Environment,
    private readonly options: https.RequestOptions = {},
  ) {
    this.url = new URL(env.MANTA_URL!);
    this.login = env.MANTA_USER!;
    this.stor = `/${this.login}/stor`;
  }

  /** The same client, as nobody. */
  anonymous() {
    return new MantaHttp({ ...this.env, MANTA_KEY: undefined }, this.options);
  }

  credentials(): Headers {
    const { MANTA_KEY, MANTA_KEY_ID, MANTA_SUBUSER } = this.env;
    if (!MANTA_KEY) return {};
    const date = new Date().toUTCString();
    if (date !== this.signed.date) {
      const signer = MANTA_SUBUSER ? `${this.login}/${MANTA_SUBUSER}` : this.login;
      const signature = sign('sha256', Buffer.from(`date: ${date}`), readFileSync(MANTA_KEY));
      const key = `keyId="/${signer}/keys/${MANTA_KEY_ID}",algorithm="rsa-sha256"`;
      const authorization = `Signature ${key},signature="${signature.toString('base64')}"`;
      this.signed = { date, authorization };
    }
    return this.signed;
  }

  /** Begins a request, and leaves its body to the caller. */
  open(method: string, path: string, headers: Headers = {}) {
    const { protocol, hostname, port } = this.url;
    return (protocol === 'https:' ? https : http).request({
      ...this.options,
      host: hostname.replace(/^\[|\]$/g, ''),
      port,
      method,
      path,
      headers: { ...this.credentials(), ...headers },
    });
  }

  send(method: string, path: string, headers: Headers = {}, body?: string | Buffer) {
    const bytes = typeof body === 'string' ? Buffer.from(body) : body;
    return Reply.to(this.open(method, path, headers).end(bytes));
  }

  get(path: string, headers?: Headers) {
    return this.send('GET', path, headers);
  }

  head(path: string, headers?: Headers) {
    return this.send('HEAD', path, headers);
  }

  put(path: string, body?: string | Buffer, headers?: Headers) {
    return this.send('PUT', path, headers, body);
  }

  post(path: string, value: unknown = {}) {
    return this.send('POST', path, { 'content-type': 'application/json' }, JSON.stringify(value));
  }

  delete(path: string, headers?: Headers) {
    return this.send('DELETE', path, headers);
  }

  mkdir(path: string, headers?: Headers) {
    return this.put(path, undefined, { ...DIRECTORY, ...headers });
  }

  link(path: string, source: string, headers?: Headers) {
    return this.put(path, undefined, { ...LINK, location: source, ...headers });
  }

  /** A metadata update, which must come without a length. */
  update(path: string, headers?: Headers) {
    return this.send('PUT', path, { 'transfer-encoding': 'chunked', ...headers });
  }
}
