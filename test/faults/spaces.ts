// The places that the workload writes to, behind one interface. Any reply that is not a definite
// answer is thrown.
import { once } from 'node:events';
import http from 'node:http';
import { MantaHttp, Reply } from '../clients/manta-http.ts';

const TIMEOUT_MS = 10_000;

export interface Body {
  value: number;
  bytes: Buffer;
}

/** `isWhole` is false if the connection broke. `tag` is what a condition would name. */
export interface Fetched {
  bytes: Buffer;
  isWhole: boolean;
  tag: string;
}

/** A digest is an MD5 in hex, or S3's ETag for a single part. A condition is a tag that must match, or null for a name that must be free. */
export interface Space {
  put(name: string, body: Body, condition?: string | null): Promise<'stored' | 'refused'>;
  get(name: string): Promise<Fetched | undefined>;
  /** Tells whether there was an object, if the API says. */
  delete(name: string): Promise<boolean | undefined>;
  /** False if there is no source; otherwise its digest, if the API says. */
  link(name: string, source: string): Promise<string | boolean>;
  list(prefix: string): Promise<{ name: string; digest: string }[]>;
}

/** Sends each request to the next of several servers. */
class Client {
  private turn = 0;
  private readonly clients: MantaHttp[];

  constructor(urls: string[], env: Record<string, string>) {
    const agent = new http.Agent({ keepAlive: true });
    this.clients = urls.map((MANTA_URL) => new MantaHttp({ ...env, MANTA_URL }, { agent }));
  }

  async send(
    method: string,
    path: string,
    expected: number[],
    headers = {},
    body?: Buffer | string,
  ) {
    const request = this.clients[this.turn++ % this.clients.length]!.open(method, path, headers);
    const timer = setTimeout(() => request.destroy(new Error('no answer')), TIMEOUT_MS);
    const chunks: Buffer[] = [];
    try {
      const [response] = await once(request.end(body), 'response');
      request.on('error', () => undefined);
      response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', () => undefined);
      await new Promise((resolve) => response.once('close', resolve));
      const reply = Object.assign(new Reply(response, Buffer.concat(chunks)), {
        isWhole: response.complete,
      });
      if (expected.includes(reply.status) && (reply.isWhole || expected.includes(206)))
        return reply;
      const isUnexpected = reply.isWhole && reply.status < 500;
      throw Object.assign(new Error(`${method} ${path}: ${reply.status} ${reply.text}`), {
        isUnexpected,
      });
    } finally {
      clearTimeout(timer);
    }
  }

  async fetch(path: string): Promise<Fetched | undefined> {
    const { status, headers, body, isWhole } = await this.send('GET', path, [200, 206, 404]);
    if (status === 404) return undefined;
    return { bytes: body, isWhole, tag: headers.etag! };
  }
}

function conditionHeader(condition: string | null | undefined) {
  if (condition === undefined) return {};
  return condition === null ? { 'if-none-match': '*' } : { 'if-match': condition };
}

/** A directory, through Manta. Names are `<folder>/<file>`, and the folders must exist. */
export function directory(urls: string[], env: Record<string, string>): Space {
  const client = new Client(urls, env);
  const pathOf = (name: string) => `/${env.MANTA_USER}/stor/${name}`;
  return {
    async put(name, { bytes }, condition) {
      const headers = conditionHeader(condition);
      const { status } = await client.send('PUT', pathOf(name), [204, 409, 412], headers, bytes);
      return status === 204 ? 'stored' : 'refused';
    },
    get: (name) => client.fetch(pathOf(name)),
    delete: async (name) => (await client.send('DELETE', pathOf(name), [204, 404])).status === 204,
    async link(name, source) {
      const headers = { 'content-type': 'application/json; type=link', location: pathOf(source) };
      return (await client.send('PUT', pathOf(name), [204, 404], headers)).status === 204;
    },
    async list(prefix) {
      const [folder = '', stem = ''] = prefix.split('/');
      const { lines } = await client.send(
        'GET',
        `${pathOf(folder)}?marker=${stem}&limit=16`,
        [200],
      );
      const entries = lines.map(({ name, contentMD5 }) => ({
        name: `${folder}/${name}`,
        digest: Buffer.from(contentMD5, 'base64').toString('hex'),
      }));
      return entries.filter(({ name }) => name.startsWith(prefix));
    },
  };
}

/** Buckets that anyone may write to, through S3. Names are `<bucket>/<key>`. */
export function buckets(urls: string[]): Space {
  const client = new Client(urls, {});
  const all = (tag: string, xml: string) =>
    [...xml.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'g'))].map((match) => match[1]!);
  const digestsIn = (xml: string) => all('ETag', xml).map((etag) => etag.replaceAll('"', ''));

  async function putInParts(name: string, { bytes }: Body, conditions: object) {
    const begun = await client.send('POST', `/${name}?uploads`, [200]);
    const upload = `/${name}?uploadId=${all('UploadId', begun.text)[0]}`;
    // An upload that is held up for long enough is taken for abandoned.
    const part = await client.send('PUT', `${upload}&partNumber=1`, [200, 404], {}, bytes);
    const list = `<Part><PartNumber>1</PartNumber><ETag>${part.headers.etag}</ETag></Part>`;
    const document = `<CompleteMultipartUpload>${list}</CompleteMultipartUpload>`;
    const reply = await client.send('POST', upload, [200, 404, 412], conditions, document);
    if (reply.text.includes('NoSuchUpload')) throw new Error('the upload was aborted');
    return reply;
  }

  return {
    async put(name, body, condition) {
      const conditions = conditionHeader(condition);
      const { status } = await (body.value % 8 === 0
        ? putInParts(name, body, conditions)
        : client.send('PUT', `/${name}`, [200, 404, 412], conditions, body.bytes));
      return status === 200 ? 'stored' : 'refused';
    },
    get: (name) => client.fetch(`/${name}`),
    delete: (name) => client.send('DELETE', `/${name}`, [204]).then(() => undefined),
    async link(name, source) {
      const { status, text } = await client.send('PUT', `/${name}`, [200, 404], {
        'x-amz-copy-source': source,
      });
      return status === 200 && digestsIn(text)[0]!;
    },
    async list(prefix) {
      const [, bucket, stem] = /^(.*?)\/(.*)/.exec(prefix)!;
      const { text } = await client.send('GET', `/${bucket}?list-type=2&prefix=${stem}`, [200]);
      const digests = digestsIn(text);
      return all('Key', text).map((key, i) => ({ name: `${bucket}/${key}`, digest: digests[i]! }));
    },
  };
}
