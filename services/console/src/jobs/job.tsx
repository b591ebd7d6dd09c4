import { useQuery } from '@tanstack/preact-query';
import { Ban, FileText, Hourglass } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { refresh } from '../api/queries.ts';
import { Inspector } from '../files/inspector.tsx';
import { locate } from '../files/locate.ts';
import { Preview } from '../files/preview.tsx';
import { describe } from '../files/space.ts';
import { href } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/dialog.tsx';
import { formatDuration, formatTime, visible } from '../ui/format.ts';
import { Badge, Card, Crumbs, Meter, Page, Stat } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { reportFailure } from '../ui/toasts.tsx';
import { type Job, type JobError, steer, useJob, useJobList } from './api.ts';
import { describeTasks, JobState } from './state.tsx';

interface PartProps {
  account: string;
  job: Job;
  /** Shows the object at a path. */
  open: (path: string) => void;
}

export function JobPage({ account, id }: { account: string; id: string }) {
  const status = useJob(account, id);
  const [shown, show] = useState<ReturnType<typeof locate>>();
  // An input is whatever its sender wrote, and may be no path at all.
  function open(path: string) {
    try {
      show(locate(path, account));
    } catch (error) {
      reportFailure(error);
    }
  }
  const { data: known } = status;
  const title = visible(known?.name ?? '') || `Job ${id.slice(0, 8)}`;
  return (
    <Page
      title={title}
      heading={
        <Crumbs crumbs={[{ text: 'Jobs', href: href(['jobs', account]) }, { text: title }]} />
      }
      about={
        <>
          {known && <JobState job={known} />} <span class="mono">{id}</span>
        </>
      }
      actions={known && known.state !== 'done' && <Controls account={account} job={known} />}
    >
      <Loaded query={status}>
        {(job) => (
          <>
            <Progress job={job} asOf={status.dataUpdatedAt} />
            {Boolean(job.stats?.errors) && <Errors {...{ account, job, open }} />}
            <Paths list="out" {...{ account, job, open }} />
            <Phases job={job} />
            <Paths list="in" {...{ account, job, open }} />
          </>
        )}
      </Loaded>
      {shown && <Inspector space={shown.space} name={shown.key} onClose={() => show(undefined)} />}
    </Page>
  );
}

function Controls({ account, job: { id, inputDone } }: Omit<PartProps, 'open'>) {
  const cancel = () =>
    confirm(
      'Cancel this job?',
      'Its tasks are stopped. What they have written stays.',
      'Cancel job',
      () => steer(account, id, 'cancel'),
    );
  return (
    <>
      {!inputDone && (
        <Button onClick={() => steer(account, id, 'in/end').then(refresh)}>End input</Button>
      )}
      <Button icon={Ban} onClick={cancel}>
        Cancel job
      </Button>
    </>
  );
}

function Progress({ job, asOf }: { job: Job; asOf: number }) {
  const { tasks = 0, tasksDone = 0, outputs = 0, errors = 0, retries = 0 } = job.stats ?? {};
  const tookMs = (job.timeDone ? Date.parse(job.timeDone) : asOf) - Date.parse(job.timeCreated);
  const isDone = job.state === 'done';
  return (
    <div class="grid small">
      <Stat label="Tasks" value={describeTasks(job)}>
        <Meter
          label="Tasks done"
          fraction={isDone ? 1 : tasks > 0 ? tasksDone / tasks : undefined}
        />
      </Stat>
      <Stat label="Outputs" value={outputs.toLocaleString('en')} />
      <Stat label="Errors" value={errors.toLocaleString('en')}>
        {retries > 0 && <small>Retries: {retries}</small>}
      </Stat>
      <Stat label={isDone ? 'Took' : 'Running for'} value={formatDuration(Math.max(tookMs, 0))}>
        <small>From {formatTime(job.timeCreated)}</small>
      </Stat>
    </div>
  );
}

function Phases({ job }: { job: Job }) {
  return (
    <Card title="Phases">
      <ol class="lines">
        {job.phases.map(({ type, exec, count = 1 }, index) => (
          <li class="row">
            <span class="muted">{index}</span>
            <Badge>{count > 1 ? `${type} × ${count}` : type}</Badge>
            <pre>{exec}</pre>
          </li>
        ))}
      </ol>
    </Card>
  );
}

function Paths({ account, job, list, open }: PartProps & { list: 'in' | 'out' }) {
  const paths = useJobList(account, job, list);
  const title = list === 'in' ? 'Inputs' : 'Outputs';
  return (
    <Card
      title={title}
      about={
        paths.data?.isWhole === false &&
        `The first of them. “mjob ${title.toLowerCase()}” lists all.`
      }
    >
      <Loaded query={paths}>
        {({ lines: [first, ...rest] }) =>
          first === undefined ? (
            <Empty
              icon={job.state === 'done' ? FileText : Hourglass}
              title={job.state === 'done' ? 'None' : 'None yet'}
            />
          ) : (
            <ul class="lines">
              {[first, ...rest].map((path) => (
                <li>
                  <button class="link entry" title={path} onClick={() => open(path)}>
                    <FileText />
                    <span class="name">
                      {visible(path.replace(`/${account}/jobs/${job.id}/stor/`, '…/'))}
                    </span>
                  </button>
                  {list === 'out' && rest.length === 0 && <Glimpse account={account} path={path} />}
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}

/** Most jobs end in one output, which is the answer. */
function Glimpse({ account, path }: { account: string; path: string }) {
  const object = useQuery({
    queryKey: ['output', path],
    queryFn: async () => {
      const { space, key } = locate(path, account);
      return { space, name: key, description: await describe(space, key) };
    },
  });
  return <Loaded query={object}>{(found) => <Preview {...found} />}</Loaded>;
}

function Errors({ account, job, open }: PartProps) {
  const errors = useJobList(account, job, 'err');
  return (
    <Card
      title="Failures"
      about={errors.data?.isWhole === false && 'The first of them. “mjob errors” lists all.'}
    >
      <Loaded query={errors}>
        {({ lines }) => (
          <ul class="lines">
            {lines
              .map((line) => JSON.parse(line) as JobError)
              .map(({ what, code, message, stderr }) => (
                <li class="row">
                  <div class="grow">
                    <Badge tone="bad">{code}</Badge> {message}
                    <small class="block">{visible(what)}</small>
                  </div>
                  {stderr && <Button onClick={() => open(stderr)}>stderr</Button>}
                </li>
              ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
