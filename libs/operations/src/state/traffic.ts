/** Each tier counts its work in its own terms. Here they are put in the same ones. */
import { STATUS_OF_ERROR } from '@mobula/mako-client';
import type { Traffic } from './cluster-state.ts';
import type { Figures, Where } from './figures.ts';

/** The RPCs on a request's path. Others, such as `listen` or a backup's, are long by nature. */
const BRIEF_RPCS = ['lookup', 'getObject', 'putObject', 'delObject', 'batch', 'scan'];

/** The other errors of an RPC, such as a missing key or a stale etag, are answers. */
const RPC_FAULTS = [
  ...['ConnectionLostError', 'DeadlineExceededError', 'InternalError', 'NoBackendError'],
  ...['NoDatabasePeersError', 'NoRingError', 'OverloadedError', 'QueryTimeoutError'],
  'ShardIdentityError',
];

const MAKO_FAULTS = Object.entries(STATUS_OF_ERROR).flatMap(([name, status]) =>
  status >= 500 ? name : [],
);

/** Looking at the cluster must not show up as its clients' traffic. */
const INSPECTIONS = ['ping', 'getcluster', 'getdoctor', 'gettrace'];
const NOT_IMPLEMENTED = 501;

export const isBriefRpc: Where = ({ rpcMethod }) => BRIEF_RPCS.includes(String(rpcMethod));
export const isFromClient: Where = ({ operation }) => !INSPECTIONS.includes(String(operation));

/** Undefined for a service that takes no requests. */
export function trafficOf(service: string, figures: Figures): Traffic | undefined {
  const errors = [...faultsOf(service, figures).values()].reduce((sum, count) => sum + count, 0);
  switch (service) {
    case 'webapi':
      return {
        requests: figures.sum('http_requests_completed', isFromClient),
        errors,
        bytesIn: figures.sum('muskie_inbound_streamed_bytes'),
        bytesOut: figures.sum('muskie_outbound_streamed_bytes'),
        inFlight: figures.sum('http_requests_in_flight', isFromClient),
        latency: figures.latency('http_request_latency_ms', isFromClient),
      };
    case 'electric-moray':
    case 'moray':
      return {
        requests: figures.sum('fast_requests_completed'),
        ...{ errors, bytesIn: 0, bytesOut: 0 },
        inFlight: figures.sum('fast_requests_in_flight', isBriefRpc),
        latency: figures.latency('fast_request_time_ms', isBriefRpc),
      };
    case 'mako':
      return {
        requests: figures.sum('mako_operations_total'),
        errors,
        bytesIn: figures.sum('mako_inbound_bytes'),
        bytesOut: figures.sum('mako_outbound_bytes'),
        inFlight: figures.sum('mako_requests_in_flight'),
        // A transfer takes as long as its size and its client make it.
        latency: figures.latency('mako_request_time_ms', ({ kind }) => kind === 'batch'),
      };
    default:
      return undefined;
  }
}

/** The failures that are the cluster's own, by status code or by error name. */
export function faultsOf(service: string, figures: Figures): Map<string, number> {
  const among = (names: string[], metric: string, label: string) =>
    figures.by(metric, label, (labels) => names.includes(String(labels[label])));
  const counts =
    service === 'webapi'
      ? httpFaults(figures)
      : service === 'mako'
        ? among(MAKO_FAULTS, 'mako_operations_total', 'result')
        : among(RPC_FAULTS, 'fast_errors_total', 'error');
  return new Map([...counts].filter(([, count]) => count > 0));
}

function httpFaults(figures: Figures): Map<string, number> {
  const isFault: Where = (labels) => {
    const status = Number(labels.statusCode);
    return status >= 500 && status !== NOT_IMPLEMENTED && isFromClient(labels);
  };
  const faults = figures.by('http_requests_completed', 'statusCode', isFault);
  return faults.set('503', (faults.get('503') ?? 0) - figures.sum('http_requests_throttled'));
}
