import busboy from 'busboy';
import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { acceptBody, collect } from '../../http/body.ts';
import { HttpError } from '../../http/errors.ts';
import type { S3Call } from '../call.ts';
import { badInput, invalidArgument } from '../errors.ts';

const MAX_FIELDS = 100;
const MAX_FIELD_BYTES = 20 * 1024;

export interface Form {
  /** Those before the file, under lower-case names. */
  fields: Map<string, string>;
  filename: string | undefined;
  file: AsyncIterable<Buffer>;
}

/** Reads a browser's form as far as the start of its file. */
export function readForm({ exchange, settings }: S3Call): Promise<Form> {
  const { headers } = exchange.request;
  if (!/^multipart\/form-data;/i.test(headers['content-type'] ?? '')) {
    throw new HttpError(
      412,
      'PreconditionFailed',
      'a POST to a bucket must be multipart/form-data',
    );
  }
  const fields = new Map<string, string>();

  return new Promise<Form>((resolve, reject) => {
    const parser = createParser(headers);
    /** Some clients send every field as a file, so each is read in its turn. */
    let earlier = Promise.resolve();
    let hasFile = false;
    const inTurn = (step: () => Promise<void> | void) =>
      void (earlier = earlier.then(step)).catch(reject);

    parser.on('partsLimit', () => inTurn(() => Promise.reject(tooLarge())));
    parser.on('field', (name, value, { valueTruncated }) => {
      if (hasFile) return;
      inTurn(() => {
        if (valueTruncated) throw tooLarge();
        fields.set(name.toLowerCase(), value);
      });
    });
    parser.on('file', (name, stream, { filename }) => {
      // Whoever reads the stream gets its error. It may have no reader yet.
      stream.on('error', () => undefined);
      if (hasFile) stream.resume();
      else if (name.toLowerCase() === 'file') {
        hasFile = true;
        inTurn(() => resolve({ fields, filename, file: contentOf(stream) }));
      } else {
        inTurn(async () => {
          fields.set(name.toLowerCase(), String(await collect(contentOf(stream), MAX_FIELD_BYTES)));
        });
      }
    });
    exchange.response.once('close', () => parser.destroy());
    pipeline(acceptBody(exchange, settings.uploadIdleMs), parser).then(
      () => inTurn(() => reject(invalidArgument('the form needs a file in the field named file'))),
      (error: unknown) => reject(malformed(error)),
    );
  });
}

function createParser(headers: IncomingHttpHeaders): busboy.Busboy {
  try {
    const limits = { parts: MAX_FIELDS, fieldSize: MAX_FIELD_BYTES };
    return busboy({ headers, limits, defParamCharset: 'utf8' });
  } catch (error) {
    throw malformed(error);
  }
}

async function* contentOf(stream: Readable): AsyncGenerator<Buffer> {
  try {
    yield* stream as AsyncIterable<Buffer>;
  } catch (error) {
    throw malformed(error);
  }
}

function malformed(reason: unknown): HttpError {
  return badInput('MalformedPOSTRequest', `the form is not valid: ${String(reason)}`);
}

function tooLarge(): HttpError {
  const message = `a form may have ${MAX_FIELDS} fields of ${MAX_FIELD_BYTES} bytes before its file`;
  return badInput('MaxPostPreDataLengthExceededError', message);
}
