import { Plus, Workflow } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { href, type PageProps } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { formatTime, visible } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { type Column, Pager, Table, usePaging } from '../ui/table.tsx';
import { type Job, useJob, useJobIds } from './api.ts';
import { JobPage } from './job.tsx';
import { askForJob } from './new-job.tsx';
import { describeTasks, JobState } from './state.tsx';

export function JobsPage({ account, item }: PageProps) {
  return item === undefined ? (
    <JobList account={account} />
  ) : (
    <JobPage account={account} id={item} />
  );
}

function JobList({ account }: { account: string }) {
  const paging = usePaging();
  const page = useJobIds(account, paging.cursor);
  const fromJob = (show: (job: Job) => ComponentChildren) => (id: string) => (
    <WithJob {...{ account, id, show }} />
  );
  const columns: Column<string>[] = [
    {
      title: 'Job',
      kind: 'main',
      cell: (id) => (
        <a class="entry" href={href(['jobs', account, id])}>
          <Workflow />
          <span class="name">{fromJob(({ name }) => visible(name))(id)}</span>
          <small class="mono">{id.slice(0, 8)}</small>
        </a>
      ),
    },
    { title: 'State', cell: fromJob((job) => <JobState job={job} />) },
    { title: 'Tasks', kind: 'number extra', cell: fromJob(describeTasks) },
    {
      title: 'Created',
      kind: 'extra',
      cell: fromJob(({ timeCreated }) => formatTime(timeCreated)),
    },
  ];
  const empty = (
    <Empty icon={Workflow} title="No jobs yet">
      Run <code>grep</code>, <code>wc</code> or any script over your objects, without downloading
      them.
    </Empty>
  );
  return (
    <Page
      title="Jobs"
      about="Shell commands that run where the data lies."
      actions={
        <Button icon={Plus} kind="primary" onClick={() => askForJob(account)}>
          New job
        </Button>
      }
    >
      <div class="card">
        <Loaded query={page}>
          {({ ids, next }) => (
            <>
              <Table label="Jobs" {...{ columns, empty }} rows={ids} keyOf={(id) => id} />
              <Pager paging={paging} next={next} />
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}

/** A row's cells share one request. */
function WithJob(props: { account: string; id: string; show: (job: Job) => ComponentChildren }) {
  const { data } = useJob(props.account, props.id);
  return <>{data && props.show(data)}</>;
}
