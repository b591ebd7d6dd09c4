/** An instance's log, and the routes by which operators read it and keepers archive it. */
import { open } from 'node:fs/promises';
import * as z from 'zod';
import { dnsLabelSchema, type InstanceConfig, parseConfig } from '../config.ts';
import { asError, NamedError } from '../errors.ts';
import { BufferedLines, createLogger, createRawLog, type Logger, type RawLog } from '../log.ts';
import type { Routes } from '../routes.ts';
import { historyOnDisk, RecentLines } from './history.ts';
import { LogFiles } from './log-files.ts';
import { logQuerySchema, readLog } from './reading.ts';
import { changeState, listSegments, type Segment, segmentPath } from './segments.ts';

const MIB = 1024 * 1024;
const MAX_LISTED_SEGMENTS = 1000;

const sealedNameSchema = z
  .object({
    service: dnsLabelSchema,
    instance: dnsLabelSchema,
    id: z
      .int()
      .min(0)
      .max(2 ** 47),
  })
  .transform((name) => ({ ...name, state: 'sealed' as const }));

/**
 * The oldest segments that await a keeper. They are those of the whole directory, so that a
 * neighbour speaks for an instance that has stopped, or that has no port.
 */
export interface SealedSegments {
  segments: Segment[];
  /** How much of them the instance keeps for each owner. */
  maxBytes: number;
}

export interface InstanceLog {
  log: Logger;
  rawLog: RawLog | undefined;
  close(): void;
}

export function openInstanceLog(
  service: string,
  config: InstanceConfig,
  routes: Routes,
): InstanceLog {
  const { name: instance, logDir, logLevel } = config;
  const maxBytes = config.logMaxMB * MIB;
  const outputs = config.logToStdout ? [process.stdout] : [];
  const lines = new BufferedLines([...outputs, { write: (text) => kept.write(text) }]);
  const log = createLogger(service, logLevel, lines).child({ instance });

  function openFiles(directory: string): LogFiles {
    try {
      const onLoss = (message: string) => log.error(message);
      return new LogFiles({ logDir: directory, service, instance, maxBytes, onLoss });
    } catch (error) {
      const message = `cannot keep a log in ${directory}: ${asError(error).message}; check logDir`;
      throw new NamedError('ConfigError', message);
    }
  }
  const files = logDir === undefined ? undefined : openFiles(logDir);
  const recent = new RecentLines();
  const kept = files ?? recent;
  const history = logDir === undefined ? recent.history : historyOnDisk(logDir, instance);

  routes.add('GET /logs', (query) => {
    lines.flush();
    return readLog(history, argumentOf(query, logQuerySchema));
  });
  routeArchival(routes, logDir, maxBytes);

  const logCrash = (err: unknown) => log.fatal({ err }, 'crashed');
  process.on('uncaughtExceptionMonitor', logCrash);
  return {
    log,
    rawLog: log.info() ? createRawLog(service, instance, lines) : undefined,
    close() {
      process.off('uncaughtExceptionMonitor', logCrash);
      lines.flush();
      files?.close();
    },
  };
}

function routeArchival(routes: Routes, logDir: string | undefined, maxBytes: number): void {
  routes.add('GET /logs/sealed', (): SealedSegments => {
    const all = logDir === undefined ? [] : listSegments(logDir, ({ state }) => state === 'sealed');
    return { segments: all.slice(0, MAX_LISTED_SEGMENTS), maxBytes };
  });
  if (logDir === undefined) return;

  routes.add('GET /logs/segment', async (query) => {
    const file = await open(segmentPath(logDir, argumentOf(query, sealedNameSchema)));
    return file.createReadStream({ highWaterMark: MIB });
  });
  routes.add('POST /logs/archived', (query) =>
    changeState(logDir, argumentOf(query, sealedNameSchema), 'archived'),
  );
}

/** These routes take one parameter, `q`, which is JSON. */
function argumentOf<Schema extends z.ZodType>(
  query: URLSearchParams,
  schema: Schema,
): z.output<Schema> {
  let value: unknown;
  try {
    value = JSON.parse(query.get('q') ?? '');
  } catch {
    throw new NamedError('ConfigError', 'the parameter q must be JSON');
  }
  return parseConfig(schema, value, 'the parameter q');
}
