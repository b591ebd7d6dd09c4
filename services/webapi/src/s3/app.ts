import { asError } from '@mobula/runtime';
import type { ErrorRequestHandler } from 'express';
import type { Backend } from '../backend.ts';
import { admitCaller } from '../http/caller.ts';
import type { HttpError } from '../http/errors.ts';
import type { Exchange } from '../http/exchange.ts';
import { createApp, exchangeOf } from '../http/intake.ts';
import type { Protocol } from '../http/server.ts';
import { type Voucher, vouchers } from '../http/vouched.ts';
import { Body } from './body/body.ts';
import { applyCors, preflight } from './buckets/cors.ts';
import { type Options, S3Call } from './call.ts';
import { accessDenied, toS3Error } from './errors.ts';
import { postObject } from './objects/post-object.ts';
import { parseTarget, type Target } from './request.ts';
import { dispatch, requireSupported } from './routes.ts';
import { renderXml } from './xml.ts';

const HOISTED = /^(x-amz-(?!content-sha256).*|content-(type|md5))$/i;
/** The JavaScript SDK puts this into a presigned PUT, whatever will be sent to it. */
const CHECKSUM_OF_NO_BODY = 'x-amz-checksum-crc32=AAAAAA==';

/** S3, over the same buckets as Manta's Buckets API. */
export function createS3Protocol(backend: Backend): Protocol {
  const app = createApp(backend, ({ requestId }) => ({
    Server: 'Mobula',
    'x-amz-request-id': requestId,
  }));
  app.use((_request, response) => serve(backend, exchangeOf(response)));
  app.use(replyWithError);
  return { app, renderError: (error) => renderError(toS3Error(error)) };
}

async function serve(backend: Backend, exchange: Exchange): Promise<void> {
  const { request } = exchange;
  const { settings, auth } = backend;
  backend.requireReady();
  if (settings.tls?.required && !request.secure) throw accessDenied('this server requires HTTPS');

  const voucher = vouchers.get(request);
  if (voucher) return serveVouched(backend, exchange, voucher);

  const target = parseTarget(request, settings.s3Domains);
  if (target.method === 'OPTIONS') {
    await admitCaller(backend, exchange, {});
    return preflight(backend, exchange, target);
  }

  const options = optionsOf(target);
  const body = new Body(exchange, options, settings.uploadIdleMs);
  const signedIn = await auth.s3
    .authenticate(target, () => body.hashAhead())
    .catch(async (error: unknown) => {
      await applyCors(backend, exchange, target, undefined);
      throw error;
    });
  body.chunkVerifier = signedIn.chunks;
  await admitCaller(backend, exchange, signedIn.caller);
  await applyCors(backend, exchange, target, signedIn.caller.account);
  requireSupported(options);

  const call = new S3Call(backend, exchange, target, options, body, signedIn.caller);
  const isForm =
    target.method === 'POST' && target.key === undefined && !target.query.has('delete');
  await (isForm ? postObject(call) : dispatch(call));
}

/** The console needs no CORS and no forms, and its host never names a bucket. */
async function serveVouched(backend: Backend, exchange: Exchange, voucher: Voucher): Promise<void> {
  const caller = await voucher.identify();
  await admitCaller(backend, exchange, caller);
  const home = await backend.auth.findAccount(voucher.home ?? '');
  if (!home) throw accessDenied(`there is no account ${voucher.home ?? ''}`);

  const target = parseTarget(exchange.request, []);
  // Or a name that `home` lacks would lead to whoever holds it globally.
  const options = new Map([...optionsOf(target), ['x-amz-expected-bucket-owner', home.uuid]]);
  requireSupported(options);
  const body = new Body(exchange, options, backend.settings.uploadIdleMs);
  await dispatch(new S3Call(backend, exchange, target, options, body, caller, home));
}

/** A presigned URL carries in its query what would have been signed headers. */
function optionsOf({ headers, query }: Target): Options {
  const hoisted = [...query].filter(
    ([name, value]) => HOISTED.test(name) && `${name}=${value}` !== CHECKSUM_OF_NO_BODY,
  );
  if (hoisted.length === 0) return headers;
  const asHeader = ([name, value]: [string, string]) =>
    [name.toLowerCase(), Buffer.from(value).toString('latin1')] as const;
  return new Map([...headers, ...hoisted.map(asHeader)]);
}

function renderError({ code, message, headers }: HttpError, requestId?: string) {
  // Even as references, most control characters would make the reply unreadable as XML.
  const body = renderXml('Error', {
    Code: code,
    Message: message.replace(/\p{Cc}/gu, '?'),
    RequestId: requestId,
  });
  return { headers: { ...headers, 'Content-Type': 'application/xml' }, body };
}

const replyWithError: ErrorRequestHandler = (thrown, _request, response, _next) => {
  const exchange = exchangeOf(response);
  exchange.fail(asError(thrown), (cause) => {
    const error = toS3Error(cause);
    return { status: error.status, ...renderError(error, exchange.requestId) };
  });
};
