import type { ClusterState, Health, InstanceState } from '@mobula/operations/shapes';
import type { ComponentChildren } from 'preact';
import { Dialog, openDialog } from '../ui/dialog.tsx';
import { Callout } from '../ui/form.tsx';
import { formatAmount, formatBytes, formatTime } from '../ui/format.ts';
import { Badge, Card, Facts, type Tone } from '../ui/page.tsx';

const TONES: Record<Health, Tone> = {
  up: 'good',
  unready: 'warn',
  frozen: 'bad',
  down: 'bad',
  stopped: 'bad',
};

const TITLES: Record<string, string> = {
  webapi: 'Front door',
  'electric-moray': 'Routers',
  moray: 'Metadata',
  mako: 'Storage',
  runner: 'Compute',
  keeper: 'Upkeep',
  binder: 'Discovery',
};

export function HealthBadge({ health }: { health: Health }) {
  return <Badge tone={TONES[health]}>{health}</Badge>;
}

export function TierMap({ state: { tiers, shards, storage } }: { state: ClusterState }) {
  const placeOf = ({ name, shard }: InstanceState) =>
    shard ?? storage.find((node) => node.name === name)?.datacenter;
  const rows = tiers
    .filter(({ instances }) => instances.length > 0)
    .map(({ service, instances }) => (
      <Tier key={service} title={TITLES[service] ?? service}>
        {instances.map((instance) => (
          <Node
            key={instance.name}
            name={instance.name}
            health={instance.health}
            note={placeOf(instance)}
          >
            <About instance={instance} />
          </Node>
        ))}
      </Tier>
    ));
  const databases = (
    <Tier key="shards" title="Shards">
      {shards.map(({ name, isUp, vnodes, problem }) => (
        <Node
          key={name}
          name={name}
          health={isUp ? 'up' : 'down'}
          note={vnodes === null ? undefined : `${vnodes} vnodes`}
        >
          <p>{problem ?? 'Its database answers.'}</p>
        </Node>
      ))}
    </Tier>
  );
  const afterMorays = rows.findIndex(({ key }) => key === 'moray') + 1;
  return (
    <Card title="Tiers">
      <ol class="tiers">{rows.toSpliced(afterMorays, 0, databases)}</ol>
    </Card>
  );
}

function Tier({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <li>
      <h3>{title}</h3>
      <div>{children}</div>
    </li>
  );
}

/** Trouble is spelled out, for those who cannot tell it by the colour. `children` say more. */
function Node(props: { name: string; health: Health; note?: string; children: ComponentChildren }) {
  const { name, health, note, children } = props;
  const onClick = () => openDialog(<Dialog title={name}>{children}</Dialog>);
  return (
    <button class={`node ${TONES[health]}`} aria-label={`${name}: ${health}`} onClick={onClick}>
      {name}
      <small>{health === 'up' ? note : health}</small>
    </button>
  );
}

function About({ instance }: { instance: InstanceState }) {
  const { service, shard, health, problem, startedAt, cpuSeconds, memoryBytes, traffic } = instance;
  return (
    <>
      {problem && <Callout tone="warn">{problem}</Callout>}
      <Facts
        facts={[
          ['Health', <HealthBadge health={health} />],
          ['Service', service],
          ['Shard', shard],
          ['Started', startedAt && formatTime(startedAt)],
          ['Memory', memoryBytes && formatBytes(memoryBytes)],
          ['CPU time', cpuSeconds && `${formatAmount(cpuSeconds)} s`],
          ['Requests', traffic?.requests.toLocaleString('en')],
          ['Errors', traffic?.errors.toLocaleString('en')],
          ['Metrics', instance.metricsUrl],
        ]}
      />
    </>
  );
}
