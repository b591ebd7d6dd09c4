/*
 * A finished request's record, under the field names of Manta's audit log. Every request pays for it,
 * so it is put together as text. Whatever a client or a peer could have chosen goes through `quote`.
 */
import { describeError, wallClock } from '@mobula/runtime';
import { type Attempt, type MetadataCall, type NodeContact, shardsUsed } from '@mobula/store';
import type { OutgoingHttpHeaders } from 'node:http';
import { decimal } from './decimals.ts';
import type { Exchange } from './exchange.ts';
import {
  LOGGED_REPLY_HEADERS,
  LOGGED_REQUEST_HEADERS,
  redactMessage,
  redactText,
  redactUrl,
} from './redaction.ts';

const MAX_HEADER_CHARS = 256;
const MAX_MESSAGE_CHARS = 4096;
const MAX_CAUSES = 4;
const NEEDS_ESCAPE = /[^ !#-[\]-~]/;

const REQUEST_HEADERS = keysFor(LOGGED_REQUEST_HEADERS);
const REPLY_HEADERS = keysFor(LOGGED_REPLY_HEADERS);

/** The members of the record, for a `RawLog`. */
export function auditRecord(exchange: Exchange, statusCode: number): string {
  const { request, notes, startedAtMs, contacts, metadataCalls } = exchange;
  const endedAtMs = performance.now();
  const totalMs = endedAtMs - startedAtMs;
  const startTime = wallClock(startedAtMs);
  const { entry, parent } = shardsUsed(exchange);

  let shards = '';
  for (const call of metadataCalls)
    shards += `${shards && ','}{${describeCall(call)},${timingOf(call, startedAtMs, endedAtMs)}}`;
  let sharks = '';
  for (const contact of contacts) {
    const timing = timingOf(contact, startedAtMs, endedAtMs);
    sharks += `${sharks && ','}{${describeContact(contact, startTime - startedAtMs)},${timing}}`;
  }

  return (
    `"audit":true,"_audit":true,"req_id":"${exchange.requestId}"` +
    optional('"operation"', notes.operation) +
    addressesOf(exchange) +
    `,"req":{"method":"${request.method}","url":${quote(redactUrl(request.originalUrl))}` +
    `,"headers":{${headersOf(request.headers, REQUEST_HEADERS)}}` +
    optional('"owner"', notes.owner) +
    callerOf(exchange) +
    `,"timers":{${timersOf(exchange, endedAtMs)}}}` +
    `,"res":{"statusCode":${statusCode},"headers":{${headersOf(exchange.sentHeaders, REPLY_HEADERS)}}}` +
    (notes.error ? `,"err":${JSON.stringify(errorOf(notes.error, statusCode >= 500))}` : '') +
    (notes.throttled ? ',"throttled":true' : '') +
    `,"latency":${Math.round(exchange.firstByteMs ?? totalMs)},"timeTotal":${decimal(totalMs)}` +
    (exchange.clientWaitMs > 0 ? `,"clientWait":${decimal(exchange.clientWaitMs)}` : '') +
    `,"_startTime":${decimal(startTime)}` +
    `,"bytesTransferred":${exchange.bytesIn + exchange.bytesOut}` +
    optional('"entryShard"', entry) +
    optional('"parentShard"', parent) +
    `,"shardsContacted":[${shards}],"sharksContacted":[${sharks}],"msg":"handled: ${statusCode}"`
  );
}

/** Microseconds, which add up to the whole request. */
function timersOf(exchange: Exchange, endedAtMs: number): string {
  const { startedAtMs, queuedMs, metadataCalls, contacts, notes } = exchange;
  const identifiedAtMs = exchange.identifiedAtMs ?? (notes.error ? endedAtMs : startedAtMs);
  let leftMs = endedAtMs - startedAtMs;
  function timer(name: string, spentMs: number): string {
    const ms = Math.min(spentMs, leftMs);
    leftMs -= ms;
    return ms > 0 ? `"${name}":${Math.round(ms * 1000)},` : '';
  }
  const isWrite = ({ method }: MetadataCall) => method === 'batch' || method === 'deleteMany';
  const saveMs = timeIn(metadataCalls.filter(isWrite), endedAtMs);
  const timers =
    timer('authenticate', identifiedAtMs - startedAtMs) +
    timer('throttle', queuedMs) +
    timer('getMetadata', timeIn(metadataCalls, endedAtMs) - saveMs) +
    timer('streamSharks', timeIn(contacts, endedAtMs)) +
    timer('saveMetadata', saveMs);
  return `${timers}"other":${Math.round(leftMs * 1000)}`;
}

/** For how long any of the attempts, which are in the order of their starts, was under way. */
function timeIn(attempts: Attempt[], nowMs: number): number {
  let totalMs = 0;
  let coveredMs = 0;
  for (const { startedAtMs, endedAtMs = nowMs } of attempts) {
    if (endedAtMs <= coveredMs) continue;
    totalMs += endedAtMs - Math.max(startedAtMs, coveredMs);
    coveredMs = endedAtMs;
  }
  return totalMs;
}

function describeCall({ method, table, shard }: MetadataCall): string {
  return `"call":"${method} ${table}"${optional('"shard"', shard)}`;
}

function describeContact(contact: NodeContact, epochMs: number): string {
  const { node, startedAtMs, firstByteAtMs } = contact;
  const firstByte = firstByteAtMs && `,"timeToFirstByte":${decimal(firstByteAtMs - startedAtMs)}`;
  return `"shark":${quote(node)},"_startTime":${decimal(Math.round(epochMs + startedAtMs))}${firstByte ?? ''}`;
}

function timingOf(
  { startedAtMs, endedAtMs, error }: Attempt,
  zeroMs: number,
  nowMs: number,
): string {
  const problem = endedAtMs === undefined ? 'no answer' : error && redactText(describeError(error));
  const result =
    problem === undefined ? '"result":"ok"' : `"result":"fail","error":${quote(problem)}`;
  const totalMs = (endedAtMs ?? nowMs) - startedAtMs;
  return `${result},"at":${decimal(startedAtMs - zeroMs)},"timeTotal":${decimal(totalMs)}`;
}

/** Express believes only trusted proxies. */
function addressesOf({ request, remoteAddress, remotePort }: Exchange): string {
  const logical = 'x-forwarded-for' in request.headers ? request.ip : undefined;
  return (
    optional('"remoteAddress"', remoteAddress) +
    `,"remotePort":${remotePort ?? 0}${optional('"logicalRemoteAddress"', logical)}`
  );
}

function callerOf({ notes: { caller }, isOperator }: Exchange): string {
  if (!caller) return '';
  const user = caller.user === undefined ? 'null' : quote(caller.user);
  return (
    `,"caller":{"login":${quote(caller.login)},"uuid":${quote(caller.uuid)}` +
    `,"groups":[${isOperator ? '"operators"' : ''}],"user":${user}}`
  );
}

function headersOf(headers: OutgoingHttpHeaders | undefined, keys: Map<string, string>): string {
  let members = '';
  for (const name in headers) {
    const [key, value] = [keys.get(name), headers[name]];
    if (key === undefined || value === undefined) continue;
    const json =
      typeof value === 'number' ? value : quote(String(value).slice(0, MAX_HEADER_CHARS));
    members += `${members && ','}${key}${json}`;
  }
  return members;
}

/** A stack and the causes are worth their size only when the fault is ours. */
function errorOf(error: Error, isOurs: boolean, causesLeft = MAX_CAUSES): object {
  const { name, stack, cause } = error;
  const code = 'code' in error ? String(error.code) : undefined;
  const message = redactMessage(error).slice(0, MAX_MESSAGE_CHARS);
  if (!isOurs) return { name, code, message };
  const frames = stack?.split('\n').filter((line) => line.startsWith('    at '));
  const isFollowed = cause instanceof Error && causesLeft > 0;
  return {
    ...{ name, code, message },
    stack: redactText([`${name}: ${message}`, ...(frames ?? [])].join('\n')),
    cause: isFollowed ? errorOf(cause, isOurs, causesLeft - 1) : undefined,
  };
}

function optional(key: string, value: string | undefined): string {
  return value === undefined ? '' : `,${key}:${quote(value)}`;
}

/** `JSON.stringify`, for text that seldom needs escaping and is quicker to test. */
function quote(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

function keysFor(headers: string[]): Map<string, string> {
  return new Map(headers.map((name) => [name, `"${name.toLowerCase()}":`]));
}
