import { expect, test } from 'vitest';
import { redactUrl } from './redaction.ts';

test.each([
  ['http://me:secret@host/a/stor', 'http://[hidden]@host/a/stor'],
  ['http://me:se@cret@host/a?limit=1', 'http://[hidden]@host/a?limit=1'],
  ['http://host/a/stor/me@example.org', 'http://host/a/stor/me@example.org'],
  ['/bucket//me@example.org', '/bucket//me@example.org'],
])('%s is logged as %s', (target, logged) => {
  expect(redactUrl(target)).toBe(logged);
});
