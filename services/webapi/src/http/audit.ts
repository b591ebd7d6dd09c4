import type { Logger } from '@mobula/runtime';
import type { Exchange } from './exchange.ts';

/** The status that stands for a client that left before its reply was complete. */
const CLIENT_CLOSED = 499;
const SIGNATURE_IN_QUERY = /([?&][^=&]*signature=)[^&]*/gi;

/** Logs a finished request, under the field names of Manta's audit log. */
export function audit(log: Logger, exchange: Exchange): void {
  const { request, response, notes } = exchange;
  const failedMidway = notes.error !== undefined && response.statusCode < 400;
  const statusCode = response.writableEnded
    ? response.statusCode
    : failedMidway
      ? 500
      : CLIENT_CLOSED;
  const { error } = notes;

  log.info(
    {
      _audit: true,
      req_id: exchange.requestId,
      operation: notes.operation,
      remoteAddress: request.socket.remoteAddress,
      req: {
        method: request.method,
        url: request.originalUrl.replace(SIGNATURE_IN_QUERY, '$1[hidden]'),
        owner: notes.owner,
        caller: notes.caller,
      },
      res: { statusCode },
      // A stack is worth its size only when the fault is ours.
      err: error && (statusCode >= 500 ? error : { name: error.name, message: error.message }),
      latency: exchange.elapsedMs,
      sharksContacted: exchange.contacts.map(({ node, result, startedAtMs, durationMs }) => ({
        shark: node,
        result,
        timeTotal: durationMs,
        _startTime: startedAtMs,
      })),
    },
    `handled: ${statusCode}`,
  );
}
