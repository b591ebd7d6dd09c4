import type { Activity, ClusterState, StorageState } from '@mobula/operations/shapes';
import { href } from '../shell/router.ts';
import { Callout } from '../ui/form.tsx';
import {
  asSentence,
  capitalize,
  count,
  formatAmount,
  formatBytes,
  formatDuration,
} from '../ui/format.ts';
import { Badge, Card, Meter, Page, toneOfUse } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Chart } from './chart.tsx';
import { ActiveNotices } from './notices.tsx';
import { HealthBadge, TierMap } from './tier-map.tsx';
import { useCluster } from './watch.ts';

const perSecond = (rate: number) => `${formatAmount(rate)}/s`;

export function OverviewPage() {
  const cluster = useCluster();
  return (
    <Page title="Cluster" about={cluster.isSuccess && <Verdict state={cluster.data.state} />}>
      <Loaded query={cluster}>
        {({ state, history }) => (
          <>
            <ActiveNotices />
            {state.gaps.map((gap) => (
              <Callout tone="warn">{asSentence(gap)}</Callout>
            ))}
            <div class="grid">
              <Chart
                title="Requests"
                history={history}
                format={perSecond}
                lines={[{ field: 'requestsPerSecond', tone: 'busy' }]}
              />
              <Chart
                title="Errors"
                history={history}
                format={perSecond}
                lines={[{ field: 'errorsPerSecond', tone: 'bad' }]}
              />
              <Chart
                title="Latency"
                history={history}
                format={formatDuration}
                lines={[
                  { field: 'p50Ms', label: 'p50', tone: 'busy' },
                  { field: 'p99Ms', label: 'p99', tone: 'warn' },
                ]}
              />
            </div>
            <div class="columns">
              <TierMap state={state} />
              <div>
                <Card title="Capacity">
                  <ul class="lines">
                    {state.storage.map((node) => (
                      <Capacity key={node.name} node={node} />
                    ))}
                  </ul>
                </Card>
                <Card title="Background work">
                  <ul class="lines">
                    {state.activities.map((activity) => (
                      <Work activity={activity} />
                    ))}
                    {state.activities.length === 0 && (
                      <li class="muted">No repair, drain or reshard is under way.</li>
                    )}
                  </ul>
                </Card>
              </div>
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Verdict({ state: { tiers, shards } }: { state: ClusterState }) {
  const all = tiers.flatMap(({ instances }) => instances);
  const ailing = [
    ...all.filter(({ health }) => health !== 'up'),
    ...shards.filter(({ isUp }) => !isUp),
  ];
  const [first, second] = ailing;
  if (!first) {
    return (
      <>
        <Badge tone="good">Healthy</Badge> All {all.length} instances are up.
      </>
    );
  }
  return (
    <>
      <Badge tone="bad">Degraded</Badge>{' '}
      {second ? `${ailing.length} parts are` : `${first.name} is`} not up.{' '}
      <a href={href(['doctor'])}>Ask the doctor</a>
    </>
  );
}

function Capacity({ node }: { node: StorageState }) {
  // The file system's size is left out: it counts reserved blocks, which are neither used nor free.
  const { name, datacenter, mode, health, percentUsed, availableBytes, blobs, isFull } = node;
  const fraction = percentUsed / 100;
  return (
    <li>
      <div class="row">
        <span class="grow">
          <b>{name}</b> <small>{datacenter}</small>
        </span>
        {health !== 'up' && <HealthBadge health={health} />}
        {mode !== 'writable' && <Badge tone="warn">{mode}</Badge>}
        {isFull && <Badge tone="bad">full</Badge>}
        <small>{Math.round(percentUsed)}% used</small>
      </div>
      <Meter
        label={`${name}, space used`}
        fraction={fraction}
        tone={health === 'up' ? toneOfUse(fraction) : 'plain'}
      />
      <small>
        {formatBytes(availableBytes)} free · {count(blobs, 'blob')}
      </small>
    </li>
  );
}

function Work({ activity: { kind, subject, done, total, unit, problem } }: { activity: Activity }) {
  const format = unit === 'bytes' ? formatBytes : formatAmount;
  const amounts = total === null ? format(done) : `${format(done)} of ${format(total)}`;
  return (
    <li>
      <div class="row">
        <span class="grow">
          <b>{capitalize(kind)}</b> <small>{subject}</small>
        </span>
        <small>{unit === 'bytes' ? amounts : `${amounts} ${unit}`}</small>
      </div>
      <Meter
        label={kind}
        fraction={total ? done / total : undefined}
        tone={problem ? 'warn' : 'busy'}
      />
      {problem && <small class="warn">{problem}</small>}
    </li>
  );
}
