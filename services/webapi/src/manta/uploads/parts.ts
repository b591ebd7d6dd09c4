import { DEFAULT_CONTENT_TYPE } from '../attributes.ts';
import type { Call } from '../call.ts';
import { conditionsOfWrite } from '../conditions.ts';
import { sendObject } from '../download.ts';
import { acknowledgeUpload, requestedBody } from '../upload.ts';
import { invalidArgument, requestedPartNumber, requestedUpload } from './requested-upload.ts';

export async function putPart(call: Call): Promise<void> {
  const { exchange, store } = call;
  const [name, upload] = await requestedUpload(call);
  const part = store.uploads.part(name, upload, requestedPartNumber(call));
  if (exchange.header('durability-level') ?? exchange.header('x-durability-level')) {
    throw invalidArgument("a part takes its upload's durability level, and cannot have its own");
  }
  const checkConditions = conditionsOfWrite(exchange);

  const object = await store.objects.put(
    part,
    requestedBody(call, upload.copies),
    (current) => {
      checkConditions(current);
      return { headers: {}, roles: [], contentType: DEFAULT_CONTENT_TYPE };
    },
    exchange,
  );
  acknowledgeUpload(call, object);
}

export async function headPart(call: Call): Promise<void> {
  const [name, upload] = await requestedUpload(call);
  const part = call.store.uploads.part(name, upload, requestedPartNumber(call));
  await sendObject(call, (await part.require(call.exchange)).value);
}
