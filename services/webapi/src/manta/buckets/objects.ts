import type { ObjectAttributes } from '@mobula/store';
import {
  DEFAULT_CONTENT_TYPE,
  requestedContentType,
  storedObjectHeaders,
  validators,
} from '../attributes.ts';
import type { Call } from '../call.ts';
import { requireConditions } from '../conditions.ts';
import { sendObject } from '../download.ts';
import { acknowledgeUpload, parseCopies, requestedBody, requireNoUpload } from '../upload.ts';
import { authorizeObject, requestedObject } from './resources.ts';

export async function putObject(call: Call): Promise<void> {
  const { exchange, store, settings } = call;
  const name = requestedObject(call);
  const upload = requestedBody(call, parseCopies(exchange.header('durability-level'), settings));
  const attributes = requestedAttributes(call);

  const object = await store.objects.put(
    name,
    upload,
    (current) => {
      authorizeObject(call, 'putobject', current !== undefined);
      requireConditions(exchange, current);
      return attributes;
    },
    exchange,
  );
  acknowledgeUpload(call, object);
}

export async function getObject(call: Call): Promise<void> {
  authorizeObject(call, 'getobject');
  const { value } = await requestedObject(call).require(call.exchange);
  await sendObject(call, value);
}

export async function deleteObject(call: Call): Promise<void> {
  const { exchange, store } = call;
  authorizeObject(call, 'deleteobject');
  const name = requestedObject(call);
  await store.objects.delete(name, (current) => requireConditions(exchange, current), exchange);
  exchange.reply(204);
}

export async function putMetadata(call: Call): Promise<void> {
  const { exchange, store } = call;
  authorizeObject(call, 'putobject', true);
  requireNoUpload(call);
  const attributes = requestedAttributes(call);

  const object = await store.objects.update(
    requestedObject(call),
    (current) => {
      requireConditions(exchange, current);
      return attributes;
    },
    exchange,
  );
  const metadata = Object.entries(object.headers).filter(([name]) => name.startsWith('m-'));
  const durability = { 'Durability-Level': object.durability };
  exchange.reply(204, { ...Object.fromEntries(metadata), ...validators(object), ...durability });
}

function requestedAttributes({ exchange }: Call): ObjectAttributes {
  const sent = exchange.request.headers;
  const contentType = requestedContentType(sent) ?? DEFAULT_CONTENT_TYPE;
  return { headers: storedObjectHeaders(sent), roles: [], contentType };
}
