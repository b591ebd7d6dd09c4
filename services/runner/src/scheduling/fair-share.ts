export interface Contender {
  account: string;
  /** The slots that it has on this runner. */
  running: number;
  /** When it last got one. */
  servedAt: number;
  wantsMore: boolean;
}

/**
 * Who gets the next slot: the account with the fewest, and then its job with the fewest. A task is never
 * interrupted, so a job that has none running may pass the limit, up to twice the slots in all.
 */
export function nextInTurn<Job extends Contender>(jobs: Job[], slots: number): Job | undefined {
  const accounts = new Map<string, { running: number; servedAt: number }>();
  let busy = 0;
  for (const { account, running, servedAt } of jobs) {
    const share = accounts.get(account) ?? { running: 0, servedAt };
    accounts.set(account, {
      running: share.running + running,
      servedAt: Math.max(share.servedAt, servedAt),
    });
    busy += running;
  }
  const shareOf = (job: Job) => accounts.get(job.account) ?? job;
  // The last of the spare slots is kept from accounts that have one already.
  const mayStart = (job: Job) =>
    busy < slots ||
    (job.running === 0 && busy < 2 * slots - (slots > 1 && shareOf(job).running > 0 ? 1 : 0));

  return jobs
    .filter((job) => job.wantsMore && mayStart(job))
    .sort(
      (a, b) =>
        shareOf(a).running - shareOf(b).running ||
        shareOf(a).servedAt - shareOf(b).servedAt ||
        a.running - b.running ||
        a.servedAt - b.servedAt,
    )[0];
}
