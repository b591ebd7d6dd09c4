import { MultiError } from '@mobula/rpc';
import { asError } from '@mobula/runtime';

/** Once one shard has answered, how long the others may take before they count as down. */
const STRAGGLER_WAIT_MS = 500;

export interface Failure {
  shard: string;
  error: Error;
}

export interface Outcome<Answer> {
  /** In the order of the shards. */
  answers: Answer[];
  failures: Failure[];
}

/** Asks all the shards at once, and waits until each has answered or failed. */
export async function askAll<Answer>(
  shards: readonly string[],
  ask: (shard: string) => Promise<Answer>,
): Promise<Outcome<Answer>> {
  const outcomes = await Promise.all(
    shards.map((shard) =>
      ask(shard).then(
        (answer) => ({ answers: [answer], failures: [] }),
        (error: unknown) => ({ answers: [], failures: [{ shard, error: asError(error) }] }),
      ),
    ),
  );
  return {
    answers: outcomes.flatMap(({ answers }) => answers),
    failures: outcomes.flatMap(({ failures }) => failures),
  };
}

/** As `askAll`, for questions that any shard can answer: one that is down delays it only briefly. */
export async function askAvailable<Answer>(
  shards: readonly string[],
  ask: (shard: string) => Promise<Answer>,
): Promise<Outcome<Answer>> {
  let timer: NodeJS.Timeout | undefined;
  let startTimer: () => void;
  const tooLate = new Promise<never>((_resolve, reject) => {
    const giveUp = () => reject(new Error('it is not answering'));
    startTimer = () => void (timer ??= setTimeout(giveUp, STRAGGLER_WAIT_MS));
  });
  const outcome = await askAll(shards, async (shard) => {
    const answer = await Promise.race([ask(shard), tooLate]);
    startTimer();
    return answer;
  });
  clearTimeout(timer);
  return outcome;
}

/** The answers, or if there are none, the first failure. */
export function someAnswers<Answer>({ answers, failures }: Outcome<Answer>): [Answer, ...Answer[]] {
  const [first, ...rest] = answers;
  if (first === undefined) throw asError(failures[0]?.error);
  return [first, ...rest];
}

export function describeFailures(failures: Failure[]): string {
  return failures.map(({ shard, error }) => `${shard}: ${error.message}`).join('; ');
}

/** For a call that may have taken effect on some shards. Its name proves nothing to a writer. */
export function partialFailure(summary: string, failures: Failure[]): MultiError {
  return new MultiError(
    `${summary} (${describeFailures(failures)})`,
    failures.map(({ error }) => error),
    { shards: failures.map(({ shard }) => shard) },
  );
}
