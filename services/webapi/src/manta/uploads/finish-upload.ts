import { MAX_PARTS } from '@mobula/store';
import * as z from 'zod';
import { encodePath } from '../../http/target.ts';
import { DEFAULT_CONTENT_TYPE } from '../attributes.ts';
import type { Call } from '../call.ts';
import { readJson } from '../json.ts';
import { invalidArgument, requestedName, requestedUpload } from './requested-upload.ts';

const MAX_BODY_BYTES = 500_000;

const schema = z.object({ parts: z.array(z.string()).max(MAX_PARTS).default([]) });

export async function commitUpload(call: Call): Promise<void> {
  const { exchange, store, settings, owner } = call;
  const [name, { attributes, target }] = await requestedUpload(call);
  const rules = { schema, maxBytes: MAX_BODY_BYTES, idleMs: settings.uploadIdleMs };
  const { parts } = await readJson(exchange, { ...rules, misfit: invalidArgument });

  // The connection is silent while the parts are read for their MD5, but it is not idle.
  exchange.request.socket.setTimeout(0);
  const md5 = await store.pathUploads.commit(
    name,
    parts,
    (current) => ({
      ...attributes,
      contentType: attributes.contentType ?? current?.contentType ?? DEFAULT_CONTENT_TYPE,
    }),
    exchange,
  );
  exchange.reply(201, { Location: encodePath(`/${owner.login}/${target}`), 'Computed-MD5': md5 });
}

export async function abortUpload(call: Call): Promise<void> {
  await call.store.uploads.abort(requestedName(call), call.exchange);
  call.exchange.reply(204);
}
