// One cluster serves all of these subjects, since starting it costs more than most of them do.
import { describe } from 'vitest';
import { testApi } from './subjects/api.ts';
import { testData } from './subjects/data.ts';
import { testRecovery } from './subjects/recovery.ts';
import { testRights } from './subjects/rights.ts';
import { testStockClients } from './subjects/stock-clients.ts';
import { testTaskTools } from './subjects/task-tools.ts';
import { canRunJobs, useJobs } from './use-jobs.ts';

describe.runIf(canRunJobs)('compute jobs', () => {
  const site = useJobs(2, { slots: 2, leaseMs: 4000 }, { webapis: 2 });
  describe('through the stock clients', () => testStockClients(site));
  describe('over HTTP', () => testApi(site));
  describe('and their data', () => testData(site));
  describe('and their rights', () => testRights(site));
  describe("and their tasks' commands", () => testTaskTools(site));
  describe('when things die', () => testRecovery(site));
});
