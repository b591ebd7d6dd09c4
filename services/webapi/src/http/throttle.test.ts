import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Throttle } from './throttle.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp(maxRequestsInFlight = 100) {
  const throttle = new Throttle({ maxRequestsInFlight, requestsPerAccount: 2 });
  function send(account: string) {
    const request = { state: 'running', isTransferring: false, end: () => throttle.leave(ticket) };
    const ticket = throttle.enter(request)!;
    const turn = throttle.admit(ticket, account);
    if (turn) request.state = 'waiting';
    turn?.then(
      () => (request.state = 'running'),
      () => (request.state = 'refused'),
    );
    return request;
  }
  const sendMany = (account: string, count: number) =>
    Array.from({ length: count }, () => send(account));
  return { throttle, send, sendMany };
}

/** The first letter of each one's state, after some time. */
async function statesOf(requests: { state: string }[], afterMs = 0) {
  await vi.advanceTimersByTimeAsync(afterMs);
  return requests.map(({ state }) => (state === 'refused' ? 'x' : state[0])).join('');
}

test('an account that is alone never waits, also soon after another has left', async () => {
  const { send, sendMany } = setUp();
  send('guest').end();
  await vi.advanceTimersByTimeAsync(2001);
  expect(await statesOf(sendMany('lone', 100))).toBe('r'.repeat(100));
});

test("beside another, an account's backlog waits in order and delays only itself", async () => {
  const { send, sendMany } = setUp();
  send('small');
  const backlog = sendMany('large', 5);
  expect(await statesOf([...backlog, send('small')])).toBe('rrwwwr');
  backlog[0]!.end();
  expect(await statesOf(backlog)).toBe('rrrww');
});

test('a turn passes on when its request only transfers, or has had its time', async () => {
  const { send, sendMany } = setUp();
  send('small');
  const backlog = sendMany('large', 8);
  backlog[0]!.isTransferring = true;
  expect(await statesOf(backlog, 100)).toBe('rrrwwwww');
  expect(await statesOf(backlog, 1100)).toBe('rrrrrwww');
});

test('the line is let in when the other account has gone, and refused if it stays too long', async () => {
  const { send, sendMany } = setUp();
  send('small').end();
  expect(await statesOf(sendMany('large', 20), 2100)).toBe('r'.repeat(20));

  send('small').end();
  const backlog = sendMany('large', 40);
  for (let second = 0; second < 11; second++) {
    send('small').end();
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(await statesOf(backlog)).toMatch(/^r+x+$/);
});

test('whatever becomes of its requests, it counts none in the end', async () => {
  const { throttle, send, sendMany } = setUp(6);
  const requests = [send('small'), ...sendMany('large', 5), send('third')];
  expect([throttle.held, throttle.queued]).toEqual([7, 3]);
  for (const request of [...requests.reverse(), ...requests]) request.end();
  await vi.advanceTimersByTimeAsync(100);
  expect([throttle.held, throttle.queued, vi.getTimerCount()]).toEqual([0, 0, 0]);

  const entries = Array.from({ length: 13 }, () => throttle.enter({ isTransferring: false }));
  expect(entries.indexOf(undefined)).toBe(12);
});
