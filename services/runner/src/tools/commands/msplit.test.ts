import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { refuse } from '../testing/stand-in.ts';
import { inChunks, OUTPUT_BASE, useTask } from '../testing/use-task.ts';

const { proxy, scratch, env, reset, run } = useTask();

function reducerOf(key: string | Buffer, count: number) {
  return createHash('md5').update(key).digest().readUInt32BE() % count;
}

/** What each reducer was sent. */
async function split(...[command, input]: Parameters<typeof run>) {
  reset();
  expect(await run(command, input)).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const outputs = proxy.outputs.toSorted((a, b) => Number(a.reducer) - Number(b.reducer));
  return outputs.map(({ path, reducer }, index) => {
    expect([path.startsWith(OUTPUT_BASE), reducer]).toEqual([true, String(index)]);
    return proxy.dataAt(path)!;
  });
}

test.each([
  [[], 'key\tvalue\n', 'key'],
  [[], 'café\r\n', 'café'],
  [['-d', ',', '-f', '3,1'], 'a,b,c\n', 'c,a'],
  [['-d', '→', '-f2', '-f', '9,3,4'], 'a→b→→d\n', 'b→d'],
  [['-j', '-f', 'id,no.such,user.name'], '\ufeff{"id":0,"user":{"name":"\\u00e9"}}\r\n', '0\té'],
  [['-e', 'line.substring(0, 2);'], 'écrit\n', 'éc'],
  [['-e', '"return" + this.line.length // why not'], 'abc\n', 'return3'],
  [['-j', '-e', 'const { a } = this; return a * 2'], '{"a":21}\n', '42'],
])('with %j, the key of %j is %j', async (flags, line, key) => {
  const outputs = await split(['msplit', '-n', '13', ...flags], line);
  const expected = Array.from({ length: 13 }, (_, n) => (n === reducerOf(key, 13) ? line : ''));
  expect(outputs.map(String)).toEqual(expected);
});

test('any lines reach the reducer of their field, unchanged and in order', async () => {
  const line = fc.string({
    unit: fc.constantFrom('a', 'b', ':', '\0', '\xc3', '\xff'),
    size: '+1',
  });
  const lines = fc.array(line, { size: '+1' });
  await fc.assert(
    fc.asyncProperty(
      lines,
      fc.integer({ min: 1, max: 3 }),
      fc.nat(200),
      async (all, field, cut) => {
        const expected = ['', '', ''];
        for (const text of all) {
          const key = Buffer.from(text.split('::')[field - 1] ?? '', 'latin1');
          expected[reducerOf(key, 3)] += `${text}\n`;
        }
        const input = Buffer.from(all.map((text) => `${text}\n`).join(''), 'latin1');
        const outputs = await split(`msplit -n3 -d:: -f${field}`, inChunks(input, cut + 1));
        expect(outputs.map((output) => output.toString('latin1'))).toEqual(expected);
      },
    ),
    { seed: 9, numRuns: 30 },
  );
});

test('-i takes the key for the reducer, and a last line gets its newline', async () => {
  const outputs = await split(['msplit', '-i', '-e', 'line % 2', '-n', '2'], '1\n2\n3\n4');
  expect(outputs.map(String)).toEqual(['2\n4\n', '1\n3\n']);
});

test('a blank line among JSON records is kept', async () => {
  const outputs = await split('msplit -n2 -ij -f to', '{"to":1}\n\r\n');
  expect(outputs.map(String)).toEqual(['\r\n', '{"to":1}\n']);
});

test.each([
  ['-i', (data: Buffer) => data],
  ['-iz', gunzipSync],
])(
  '%s to 128 reducers, with lines around and beyond the size of a block',
  async (flags, decode) => {
    const expected = Array.from({ length: 128 }, () => '');
    const lines = [10, 65_533, 65_534, 65_535, 65_536, 20, 400_000, 100].flatMap((length) =>
      [0, 5, 127].map((reducer) => {
        const line = `${`${reducer}\t`.padEnd(length, 'xyz')}\n`;
        expected[reducer] += line;
        return line;
      }),
    );
    const outputs = await split(`msplit -n 128 ${flags}`, inChunks(Buffer.from(lines.join(''))));
    expect(outputs.map((output) => decode(output).toString())).toEqual(expected);
    expect(readdirSync(scratch)).toEqual([]);
  },
);

test.each([
  ['-i', '0\n2\n', 'line 2, "2": the key "2" is not a reducer from 0 to 1'],
  ['-j -f a', '{}\n{oops\n', 'line 2, "{oops": '],
  ['-j -e this.a', '{}\n', '-e must give a string or a number, not undefined'],
  ['-e nothing', 'a\n', 'line 1, "a": nothing is not defined'],
])('%s emits nothing from %j', async (flags, input, message) => {
  const { status, stderr } = await run(`msplit -n 2 ${flags}`, input);
  expect([status, stderr, proxy.requests]).toEqual([1, expect.stringContaining(message), []]);
});

test('fails if any one output is refused', async () => {
  proxy.interruptions.push(
    (_, response) => response.writeHead(204).end(),
    (_, response) => refuse(response, 403, 'QuotaExceeded'),
  );
  const { status, stderr } = await run('msplit -n 4');
  expect([status, stderr]).toEqual([1, expect.stringContaining('QuotaExceeded')]);
});

test('fails if there is nowhere to keep its input', async () => {
  const changes = { env: { ...env, TMPDIR: `${scratch}/none` } };
  const { status, stderr } = await run('msplit -n 1', 'line\n'.repeat(50_000), changes);
  expect([status, stderr]).toEqual([1, expect.stringContaining('cannot keep the input in')]);
});
