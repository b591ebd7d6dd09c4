import { asError, bearer, hasCode, NamedError } from '@mobula/runtime';
import { type IncomingMessage, request } from 'node:http';

/** An instance that is merely busy answers well within this. */
const ANSWER_TIMEOUT_MS = 3000;
const MAX_ANSWER_BYTES = 16 * 1024 * 1024;

export interface Answer {
  status: number;
  text: string;
}

/**
 * One request to an instance, on a connection of its own. It fails with `NoAnswerError` if the
 * instance hangs, and with `UnreachableError` if nothing is there.
 */
export async function ask(
  url: URL,
  { method = 'GET', secret }: { method?: string; secret?: string } = {},
): Promise<Answer> {
  const signal = AbortSignal.timeout(ANSWER_TIMEOUT_MS);
  const headers = secret === undefined ? {} : { authorization: bearer(secret) };
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(url, { method, headers, signal, agent: false }, resolve).on('error', reject).end();
    });
    let text = '';
    for await (const chunk of response.setEncoding('utf8') as AsyncIterable<string>) {
      text += chunk;
      if (text.length > MAX_ANSWER_BYTES) throw new Error(`it sent over ${MAX_ANSWER_BYTES} bytes`);
    }
    return { status: response.statusCode ?? 0, text };
  } catch (error) {
    if (signal.aborted) {
      throw new NamedError(
        'NoAnswerError',
        `${url.host} gave no answer in ${ANSWER_TIMEOUT_MS} ms`,
      );
    }
    const message = hasCode(error, 'ECONNREFUSED')
      ? `nothing listens on ${url.host}`
      : `cannot reach ${url.host}: ${asError(error).message}`;
    throw new NamedError('UnreachableError', message, {}, { cause: error });
  }
}
