/** Are requests failing, with what, and in which tier do the failures begin? */
import { faultsOf, isFromClient, trafficOf } from '../../state/traffic.ts';
import { counted, type Examination, gainOf, percent, type Verdict } from '../examination.ts';
import type { Finding } from '../finding.ts';

const MAX_ERROR_RATE = 0.001;
const CRITICAL_ERROR_RATE = 0.01;
const MAX_ABANDON_RATE = 0.1;
const MIN_ABANDONED = 5;
const CLIENT_CLOSED = '499';

const TRACE_ONE = '"mobula live" gives the id of a failing request, and "mobula trace" its cause.';
const ADVICE: Partial<Record<string, string>> = {
  500: `A 500 is a fault in the server, or a write of unknown outcome. "mobula logs webapi" has the errors.`,
  503: `A 503 means that a shard or too many nodes are away, or that a queue is full. ${TRACE_ONE}`,
  507: 'A 507 means that too few nodes have room. "mobula picker choose --size SIZE" shows why.',
};

export function checkErrors(exam: Examination): Verdict {
  const gain = gainOf(exam.watched('webapi'));
  const { requests = 0, errors = 0 } = trafficOf('webapi', gain) ?? {};
  const inner = innerFaults(exam);
  const findings: Finding[] = [];

  if (errors > MAX_ERROR_RATE * requests) {
    const statuses = faultsOf('webapi', gain);
    const [commonest = ''] = statuses.keys();
    findings.push({
      code: 'requests-failing',
      severity: errors > CRITICAL_ERROR_RATE * requests ? 'critical' : 'warning',
      subject: 'webapi',
      summary: `${percent(errors / requests)} of requests fail (${errors} of ${requests})`,
      evidence: [`by status: ${listed(statuses)}`, ...inner.map(({ line }) => line)],
      remedy: ADVICE[commonest] ?? TRACE_ONE,
    });
  } else {
    // A client may never notice these, since it is served from another copy.
    findings.push(
      ...inner.filter(({ isOwn }) => isOwn).map(({ name, line }) => hidden(name, line)),
    );
  }

  const abandoned =
    gain.by('http_requests_completed', 'statusCode', isFromClient).get(CLIENT_CLOSED) ?? 0;
  if (abandoned >= MIN_ABANDONED && abandoned > MAX_ABANDON_RATE * requests) {
    findings.push({
      code: 'clients-leaving',
      severity: 'warning',
      subject: 'webapi',
      summary: `clients gave up on ${percent(abandoned / requests)} of requests`,
      evidence: [`${abandoned} of ${requests} are logged as 499`],
      remedy:
        'If a tier is slow, they are timing out. If none is, look at the clients and their network.',
    });
  }
  const summary =
    requests === 0 ? 'no request came' : `${errors} of ${counted(requests, 'request')} failed`;
  return { findings, summary };
}

/** The instances behind webapi whose calls failed, the deepest first. */
function innerFaults(exam: Examination) {
  return ['mako', 'moray', 'electric-moray']
    .flatMap((service) => exam.watched(service))
    .flatMap(({ name, service, gain }) => {
      const faults = faultsOf(service, gain);
      const isOwn = faults.has('InternalError') || faults.has('CorruptBlobError');
      return faults.size > 0
        ? { name, isOwn, line: `${name} failed calls: ${listed(faults)}` }
        : [];
    });
}

function hidden(name: string, line: string): Finding {
  return {
    code: 'instance-failing',
    severity: 'warning',
    subject: name,
    summary: `${name} is failing calls, though clients are served`,
    evidence: [line],
    remedy: `See "mobula logs ${name}". On a mako, suspect the disk.`,
  };
}

function listed(counts: Map<string, number>): string {
  return [...counts].map(([name, count]) => `${name} ×${count}`).join(', ');
}
