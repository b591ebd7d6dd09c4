/*
 * Searches for an order of one name's calls that a single register would explain, and that keeps
 * each call between its start and its end (Wing and Gong's search, with Lowe's memo).
 */
import { ABSENT, type Call, isAnswered, type Value } from './history.ts';

/** Stands for all the values that no call ever saw, which nothing can tell apart. */
const UNSEEN = -1;
const MAX_STATES = 2_000_000;

/** Undefined if there is such an order, and otherwise the call that the best attempt could not place. */
export function findUnexplained(history: Call[]): Call | undefined {
  const calls = simplify(history).sort((a, b) => a.start - b.start);
  const answered = calls.filter(isAnswered);
  // Unanswered calls with the same effect are interchangeable, so they are used earliest first.
  const kinds = new Map<string, Call[]>();
  for (const call of calls.filter((call) => !isAnswered(call))) {
    const key = JSON.stringify({ ...call, start: 0 });
    kinds.set(key, [...(kinds.get(key) ?? []), call]);
  }
  const optional = [...kinds.values()];
  const used = optional.map(() => 0);
  const isPlaced = answered.map(() => false);
  /** For each position and state, the sets of unanswered calls with which it has led nowhere. */
  const deadEnds = new Map<string, number[][]>();
  let [furthest, states] = [0, 0];

  function search(first: number, state: Value): boolean {
    while (isPlaced[first]) first++;
    if (first === answered.length) return true;
    furthest = Math.max(furthest, first);

    // Only what began before the earliest end among the unplaced calls can come next.
    const window: number[] = [];
    let [deadline, key] = [Infinity, `${state} ${first} `];
    for (let i = first; i < answered.length && answered[i]!.start <= deadline; i++) {
      key += Number(isPlaced[i]);
      if (isPlaced[i]) continue;
      window.push(i);
      deadline = Math.min(deadline, answered[i]!.end);
    }
    const failed = deadEnds.get(key) ?? [];
    if (failed.some((counts) => counts.every((count, i) => count <= used[i]!))) return false;
    deadEnds.set(key, [...failed, [...used]]);
    if (++states > MAX_STATES) throw new Error('this history is too tangled to check');

    for (const i of window.filter((i) => answered[i]!.start <= deadline)) {
      const outcomes = statesAfter(answered[i]!, state);
      isPlaced[i] = true;
      if (outcomes.some((next) => search(first, next))) return true;
      isPlaced[i] = false;
      // Placing an observation that holds now can never have been the mistake.
      if (outcomes.length > 0 && answered[i]!.kind !== 'write') return false;
    }
    return optional.some((alike, i) => {
      const call = alike[used[i]!];
      if (!call || call.start > deadline) return false;
      used[i]!++;
      const isFound = statesAfter(call, state).some(
        (next) => next !== state && search(first, next),
      );
      used[i]!--;
      return isFound;
    });
  }

  return search(0, ABSENT) ? undefined : answered[furthest];
}

function statesAfter(call: Call, state: Value): Value[] {
  if (call.kind !== 'write')
    return (call.value === state) === (call.kind === 'read') ? [state] : [];
  return (call.expected ?? state) === state && call.unless !== state ? call.values : [];
}

function simplify(calls: Call[]): Call[] {
  const seen = new Set<Value | undefined>([ABSENT]);
  for (const call of calls) {
    if (call.kind === 'write') seen.add(call.expected).add(call.unless);
    else seen.add(call.value);
  }
  return calls.map((call) => {
    if (call.kind !== 'write') return call;
    return {
      ...call,
      values: [...new Set(call.values.map((value) => (seen.has(value) ? value : UNSEEN)))],
    };
  });
}
