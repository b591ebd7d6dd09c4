import { count } from '../ui/format.ts';
import { Badge } from '../ui/page.tsx';
import type { Job } from './api.ts';

export function JobState({ job: { state, cancelled, stats } }: { job: Job }) {
  if (cancelled) return <Badge tone="warn">Cancelled</Badge>;
  if (state === 'queued') return <Badge>Queued</Badge>;
  if (state === 'running') return <Badge tone="busy">Running</Badge>;
  if (stats?.errors) return <Badge tone="bad">{count(stats.errors, 'error')}</Badge>;
  return <Badge tone="good">Done</Badge>;
}

export function describeTasks({ stats: { tasks = 0, tasksDone = 0 } = {} }: Job): string {
  return `${tasksDone.toLocaleString('en')} of ${tasks.toLocaleString('en')}`;
}
