import type { Notice } from '@mobula/operations/shapes';
import { Megaphone, Plus } from 'lucide-preact';
import { admin, useAdmin } from '../api/admin.ts';
import { refresh } from '../api/queries.ts';
import { href } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { confirm, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Callout, Checkbox, Field, type FormValues } from '../ui/form.tsx';
import { formatTime } from '../ui/format.ts';
import { Badge, Card, Facts, Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';

const POLL_MS = 10_000;
const STATE_ORDER: Notice['state'][] = ['active', 'draft', 'closed'];

const useNotices = () => useAdmin<{ notices: Notice[] }>(['notices'], POLL_MS);

export function ActiveNotices() {
  const active = useNotices().data?.notices.filter(({ state }) => state === 'active') ?? [];
  return (
    <>
      {active.map(({ id, priority, synopsis }) => (
        <Callout key={id} tone={priority === 'critical' ? 'bad' : 'warn'}>
          <a href={href(['notices'])}>{id}</a> {synopsis}
        </Callout>
      ))}
    </>
  );
}

export function NoticesPage() {
  const notices = useNotices();
  const byUrgency = (a: Notice, b: Notice) =>
    STATE_ORDER.indexOf(a.state) - STATE_ORDER.indexOf(b.state) ||
    b.createdAt.localeCompare(a.createdAt);
  return (
    <Page
      title="Notices"
      about="Temporary conditions that whoever works on the cluster must know of."
      actions={
        notices.data && (
          <Button icon={Plus} kind="primary" onClick={askForNotice}>
            New notice
          </Button>
        )
      }
    >
      <Loaded query={notices}>
        {({ notices: all }) =>
          all.length > 0 ? (
            all.toSorted(byUrgency).map((notice) => <NoticeCard key={notice.id} notice={notice} />)
          ) : (
            <div class="card">
              <Empty icon={Megaphone} title="No notices">
                Post one when you leave the cluster in a state that would surprise the next
                operator.
              </Empty>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

function NoticeCard({ notice }: { notice: Notice }) {
  const { id, state, priority, synopsis, closedAt } = notice;
  const become = (next: Notice['state']) => admin('PUT', ['notices', id], { state: next });
  const close = () => confirm(`Close ${id}?`, synopsis, 'Close notice', () => become('closed'));
  const tone = state !== 'active' ? 'plain' : priority === 'critical' ? 'bad' : 'warn';
  return (
    <Card
      title={synopsis}
      about={
        <>
          <Badge tone={tone}>{tone === 'bad' ? 'critical' : state}</Badge> {id}
        </>
      }
      actions={
        <>
          {state === 'draft' && (
            <Button onClick={() => become('active').then(refresh)}>Publish</Button>
          )}
          {state !== 'closed' && <Button onClick={close}>Close notice</Button>}
        </>
      }
    >
      <div class="inset">
        <Facts
          facts={[
            ['Description', notice.description],
            ['Close when', notice.closeWhen],
            ['Regions', notice.regions.join(', ')],
            ['Tickets', notice.tickets.join(', ')],
            ['Contacts', notice.contacts.join(', ')],
            ['Posted', formatTime(notice.createdAt)],
            ['Closed', closedAt && formatTime(closedAt)],
          ]}
        />
      </div>
    </Card>
  );
}

function askForNotice(): void {
  const post = (values: FormValues) =>
    admin('POST', ['notices'], {
      state: 'active',
      synopsis: values.text('synopsis'),
      description: values.text('description'),
      closeWhen: values.text('closeWhen'),
      priority: values.isChecked('critical') ? 'critical' : 'notice',
    });
  openDialog(
    <FormDialog title="New notice" shape="wide" action="Post" onSubmit={post}>
      <Field label="Synopsis" name="synopsis" />
      <Field label="Description" name="description" rows={4} isOptional />
      <Field
        label="Close when"
        name="closeWhen"
        isOptional
        hint="What must be true for it to end."
      />
      <Checkbox
        label="Critical"
        name="critical"
        hint="Ignoring it would put data or service at risk."
      />
    </FormDialog>,
  );
}
