import type { Diagnosis, Finding } from '@mobula/operations/shapes';
import { useQuery } from '@tanstack/preact-query';
import { CircleCheck, CircleMinus, CircleX, HeartPulse, RotateCw } from 'lucide-preact';
import { admin } from '../api/admin.ts';
import { Button } from '../ui/button.tsx';
import { capitalize } from '../ui/format.ts';
import { Badge, Card, Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';

const OUTCOMES = {
  passed: <CircleCheck class="good" aria-label="Passed" />,
  failed: <CircleX class="bad" aria-label="Failed" />,
  skipped: <CircleMinus class="muted" aria-label="Skipped" />,
};

export function DoctorPage() {
  const diagnosis = useQuery({
    queryKey: ['doctor'],
    queryFn: () => admin<Diagnosis>('GET', ['doctor']),
    refetchOnWindowFocus: false,
    // An old clean bill of health must not greet someone who comes because of trouble.
    gcTime: 0,
  });
  const { data, isFetching, refetch } = diagnosis;
  return (
    <Page
      title="Doctor"
      about={
        isFetching
          ? 'Examining the cluster. This takes a few seconds.'
          : data &&
            `Examined at ${new Date(data.examinedAt).toLocaleTimeString()}. Causes come before their symptoms.`
      }
      actions={
        <Button icon={RotateCw} disabled={isFetching} onClick={refetch}>
          Examine again
        </Button>
      }
    >
      <Loaded query={diagnosis}>
        {({ findings, checks }) => (
          <>
            {findings.map((finding) => (
              <FindingCard finding={finding} />
            ))}
            {findings.length === 0 && (
              <div class="card">
                <Empty icon={HeartPulse} title="The doctor found nothing wrong" />
              </div>
            )}
            <Card title="Checks">
              <ul class="lines">
                {checks.map(({ name, outcome, summary }) => (
                  <li class="row">
                    {OUTCOMES[outcome]}
                    <div class="grow">
                      <b>{capitalize(name)}</b>
                      <small class="block">{summary}</small>
                    </div>
                  </li>
                ))}
              </ul>
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function FindingCard({ finding: { severity, summary, evidence, remedy } }: { finding: Finding }) {
  return (
    <Card
      title={summary}
      actions={<Badge tone={severity === 'critical' ? 'bad' : 'warn'}>{severity}</Badge>}
    >
      <div class="inset prose">
        {evidence.length > 0 && (
          <ul>
            {evidence.map((line) => (
              <li>{line}</li>
            ))}
          </ul>
        )}
        <p>
          <b>What to do: </b>
          {remedy
            .split('"')
            .map((piece, index) => (index % 2 === 1 ? <code>{piece}</code> : piece))}
        </p>
      </div>
    </Card>
  );
}
