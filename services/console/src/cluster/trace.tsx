import type { Trace, TraceStep } from '@mobula/operations/shapes';
import { Route, Search } from 'lucide-preact';
import { useAdmin } from '../api/admin.ts';
import { href, navigate, type PageProps } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { Callout, Field, Form } from '../ui/form.tsx';
import { count, formatDuration, formatTime } from '../ui/format.ts';
import { Badge, Card, Facts, Page, type Tone } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';

const TONES: Record<Trace['verdict']['outcome'], Tone> = {
  ok: 'good',
  slow: 'warn',
  refused: 'warn',
  abandoned: 'warn',
  unfinished: 'warn',
  failed: 'bad',
};

export function TracePage({ item: id }: PageProps) {
  return (
    <Page title="Traces" about="Where one request’s time went, across every service.">
      <div class="lookup">
        <Form
          onSubmit={(values) => navigate(href(['trace', values.text('id')]))}
          buttons={() => (
            <Button icon={Search} kind="primary">
              Trace
            </Button>
          )}
        >
          <Field label="Request ID" name="id" initial={id} isCode />
        </Form>
      </div>
      {id === undefined ? (
        <div class="card">
          <Empty icon={Route} title="Paste a request’s ID">
            Every reply has one, in <code>x-request-id</code> or <code>x-amz-request-id</code>, and
            so does every line of the audit log.
          </Empty>
        </div>
      ) : (
        <OneTrace id={id} />
      )}
    </Page>
  );
}

function OneTrace({ id }: { id: string }) {
  return (
    <Loaded query={useAdmin<Trace>(['traces', id])}>
      {(trace) => (
        <>
          {trace.unreachable.map(({ instance, reason }) => (
            <Callout tone="warn">
              Any steps on {instance} are missing: {reason}
            </Callout>
          ))}
          <Summary trace={trace} />
          <Card title="Timeline">
            <ol class="waterfall" aria-label="Steps">
              {trace.steps.map((step, index) => (
                <Step step={step} totalMs={spanOf(trace)} isBlamed={index === trace.verdict.step} />
              ))}
            </ol>
          </Card>
          {trace.messages.length > 0 && (
            <Card title="Log">
              <pre class="inset">
                {trace.messages.map(({ instance, text }) => `${instance}: ${text}`).join('\n')}
              </pre>
            </Card>
          )}
        </>
      )}
    </Loaded>
  );
}

function Summary({ trace: { request, verdict, startedAt, durationMs } }: { trace: Trace }) {
  return (
    <Card
      title={verdict.summary}
      actions={<Badge tone={TONES[verdict.outcome]}>{verdict.outcome}</Badge>}
    >
      <div class="inset">
        <Facts
          facts={[
            ['Request', request && <span class="mono">{`${request.method} ${request.url}`}</span>],
            ['Status', request?.statusCode],
            ['Error', request?.error],
            ['Caller', request?.caller],
            ['Began', formatTime(startedAt)],
            ['Took', formatDuration(durationMs)],
          ]}
        />
      </div>
    </Card>
  );
}

function Step({
  step,
  totalMs,
  isBlamed,
}: {
  step: TraceStep;
  totalMs: number;
  isBlamed: boolean;
}) {
  const { instance, name, peer, depth, startMs, durationMs, error, sharedWith } = step;
  const percent = (ms: number) => `${(100 * Math.max(ms, 0)) / totalMs}%`;
  const batch = sharedWith ? `, batched with ${count(sharedWith, 'other')}` : '';
  return (
    <li title={`From ${formatDuration(Math.max(startMs, 0))}${batch}`}>
      <span class="name" style={{ paddingLeft: `${depth * 0.9}rem` }}>
        <b>{instance}</b> {name} {peer && <small>→ {peer}</small>}
      </span>
      <span class={`track ${error ? 'bad' : isBlamed ? 'warn' : 'busy'}`}>
        <span style={{ marginLeft: percent(startMs), width: percent(durationMs) }} />
      </span>
      <small>{formatDuration(durationMs)}</small>
      {error && <small class="bad">{error}</small>}
    </li>
  );
}

/** A step can outlast its request. */
function spanOf({ durationMs, steps }: Trace): number {
  return Math.max(durationMs, 1, ...steps.map((step) => step.startMs + step.durationMs));
}
