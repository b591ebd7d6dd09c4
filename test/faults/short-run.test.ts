import { expect, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { useCluster } from '../harness/index.ts';
import { runTrial, SPEC } from './trial.ts';

const cluster = useCluster({ ...SPEC, routers: 1 });

test('under faults no write is lost, every name is linearizable, and no blob is left', async () => {
  // As a keeper does in a run that passes the hour.
  const operator = new MantaHttp(await cluster.env('poseidon'));
  await operator.mkdir('/poseidon/stor/logs');
  expect((await operator.put('/poseidon/stor/logs/archived.log', 'a record')).status).toBe(204);

  const { report } = await runTrial(cluster, {
    seed: 'short',
    faults: 14,
    operations: 2000,
    groups: 2,
  });
  const sound = {
    violations: [],
    unreadable: [],
    missingCopies: 0,
    corruptCopies: 0,
    lostObjects: 0,
  };
  expect(report).toMatchObject({ ...sound, blobsLeft: 0 });
  expect(report.operations.unknown).toBeGreaterThan(0);
}, 500_000);
