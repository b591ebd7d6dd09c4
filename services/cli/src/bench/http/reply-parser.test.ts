import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReplyParser } from './reply-parser.ts';

function parse(wire: string, cuts: number[] = [], bodiless = false) {
  let body = '';
  const parser = new ReplyParser(bodiless, (bytes, start, end) => {
    body += bytes.toString('latin1', start, end);
  });
  const ends = [...new Set([...cuts.map((cut) => 1 + (cut % wire.length)), wire.length])];
  const done = ends
    .sort((a, b) => a - b)
    .map((end, i) => parser.feed(Buffer.from(wire.slice(ends[i - 1], end), 'latin1')));
  return { parser, body, done };
}

test('a reply reads the same however it is framed and cut', () => {
  const chunk = fc.string({ unit: fc.constantFrom('\r', '\n', '0', 'a', 'ÿ'), minLength: 1 });
  const form = fc.record({ chunked: fc.boolean(), interim: fc.boolean(), extras: fc.boolean() });
  const property = fc.property(fc.array(chunk), form, fc.array(fc.nat()), (chunks, how, cuts) => {
    const text = chunks.join('');
    const [extension, trailer] = how.extras ? [';a=b', 'x-sum: 1\r\n'] : ['', ''];
    const framed = chunks.map((part) => `${part.length.toString(16)}${extension}\r\n${part}\r\n`);
    const wire =
      (how.interim ? 'HTTP/1.1 100 Continue\r\n\r\n' : '') +
      'HTTP/1.1 200 OK\r\nx-content-length: 999\r\n' +
      (how.chunked
        ? `Transfer-Encoding: chunked\r\n\r\n${framed.join('')}0\r\n${trailer}\r\n`
        : `Content-Length: ${text.length}\r\n\r\n${text}`);

    const { parser, body, done } = parse(wire, cuts);
    expect([parser.status, body, done.indexOf(true)]).toEqual([200, text, done.length - 1]);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});

test('knows which replies have no body, and which end with the connection', () => {
  const head = parse('HTTP/1.1 200 OK\r\ncontent-length: 5\r\nConnection: close\r\n\r\n', [], true);
  expect(head).toMatchObject({ done: [true], parser: { contentLength: 5, closes: true } });
  expect(parse('HTTP/1.1 204 No Content\r\n\r\n').done).toEqual([true]);
  expect(parse('HTTP/1.0 200 OK\r\n\r\nabc').parser.endsAtClose).toBe(true);
});

test.each([
  ['SSH-2.0\r\n\r\n', /not HTTP/],
  ['x'.repeat(70_000), /too long/],
  ['HTTP/1.1 200 OK\r\ncontent-length: 1\r\n\r\nab', /bytes follow/],
  ['HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\nz\r\n', /no size/],
  ['HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\n1\r\nab\r\n', /longer than it says/],
])('refuses malformed reply %#', (wire, message) => {
  expect(() => parse(wire)).toThrow(message);
});
