// What a release has handed out must work in the next. Never change these texts to make this pass.
import type { MorayClient } from '@mobula/moray-client';
import { createLogger } from '@mobula/runtime';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Auth } from './auth.ts';

const SECRET = 'the public secret of a test';
const TOKEN =
  '1.eyJrZXlJZCI6eyJhY2NvdW50IjoiYWxpY2UiLCJ1c2VyIjoiYm9iIiwiZmluZ2VycHJpbnQiOiJhYTpiYiJ9LCJ1' +
  'dWlkIjoiN2IwZjNjNTItNmQxZS00YTg5LTljNDctMmU1YThmMWQwYjYzIiwicm9sZXMiOnsidXVpZHMiOlsiYzQxZD' +
  'llMDctNThiMi00ZjM2LWEwZDUtOTNlN2I2Mjg0YzFmIl19LCJleHBpcmVzQXRNcyI6MTg5NDA2MDgwMDAwMH0.sipn' +
  'kV_5O1Xfkc3qRTbrhgh_v-62njsiGvsnrTNW_2Q';
const LINK =
  '1.eyJrZXlJZCI6eyJhY2NvdW50IjoiYWxpY2UiLCJ1c2VyIjoiYm9iIiwiZmluZ2VycHJpbnQiOiJhYTpiYiJ9LCJ1' +
  'dWlkIjoiN2IwZjNjNTItNmQxZS00YTg5LTljNDctMmU1YThmMWQwYjYzIiwiZXhwaXJlc0F0TXMiOjE4OTQwNjA4MD' +
  'AwMDAsInRhcmdldCI6Ii9tYW50YS9hbGljZS9zdG9yL3JlcG9ydC5wZGYifQ.6GfnwrepJ9xSG1npyQpcrBTZCEK56' +
  'MizWrZZf_OUlAg';
const EXPIRES_AT_MS = Date.parse('2030-01-08T00:00:00Z');

const bob = { uuid: '7b0f3c52-6d1e-4a89-9c47-2e5a8f1d0b63', login: 'bob' };
const keyId = { account: 'alice', user: 'bob', fingerprint: 'aa:bb' };
const alice = {
  ...{ v: 1, uuid: '0e6a41d8-93c5-4b72-8f10-5d7c2b9e3a64', login: 'alice' },
  ...{ keys: [], roles: [], policies: [] },
  users: [{ ...bob, keys: [{ fingerprint: 'aa:bb' }] }],
};

const moray = { lookup: () => Promise.resolve({ value: alice, etag: 'e' }) };
const log = createLogger('test', 'fatal');
const auth = new Auth({ moray: moray as unknown as MorayClient, secret: SECRET, log });

beforeEach(() => void vi.setSystemTime(EXPIRES_AT_MS - 60_000));
afterEach(() => void vi.useRealTimers());

test('a token of format 1 signs its holder in, until it expires', async () => {
  const headers = { authorization: `Token ${TOKEN}` };
  const signIn = () => auth.authenticate({ method: 'GET', url: '/alice/stor', headers });
  const roles = { uuids: ['c41d9e07-58b2-4f36-a0d5-93e7b6284c1f'] };
  expect(await signIn()).toMatchObject({
    account: { login: 'alice' },
    user: bob,
    credential: { kind: 'token', keyId, roles },
  });

  vi.setSystemTime(EXPIRES_AT_MS);
  await expect(signIn()).rejects.toThrow('expired');
});

test("a link of format 1 lends its maker's rights, until it expires", async () => {
  const { target, lender } = auth.sessions.openLink(LINK);
  expect(target).toBe('/manta/alice/stor/report.pdf');
  expect(await lender()).toMatchObject({
    account: { login: 'alice' },
    user: bob,
    credential: { kind: 'url', keyId },
  });

  vi.setSystemTime(EXPIRES_AT_MS);
  expect(() => auth.sessions.openLink(LINK)).toThrow('expired');
});
