import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Groups } from '../records/groups.ts';
import { useTask } from '../testing/use-task.ts';

const { scratch, run } = useTask();

const SALES = 'pear 3 10\nfig 1 20\npear 5 40\n';

test.each([
  ['-c1=key sum', SALES, 'pear 8 50\nfig 1 20\n'],
  ['-c1=key -c3=min,max,range,count,mean', SALES, 'pear 10,40,30,2,25\nfig 20,20,0,1,20\n'],
  ['-c1=nop -c2=variance,ovariance,stddev', SALES, '4,4,2\n'],
  ['-c1=key -c2=stddev -T%.1f', SALES, 'pear 1.4\nfig NaN\n'],
  ['-c1=key -o - -i # sum,count', SALES, 'pear-8#2-50#2\nfig-1#1-20#1\n'],
  [
    '-c1=key -t2=%03d -t3=,%#x -T %.2f sum,max',
    SALES,
    'pear 008,5.00 50.00,0x28\nfig 001,1.00 20.00,0x14\n',
  ],
  ['-d → -c2=key sum', '1→é\r\n\r\n2.5ms→é', '3.5→é\n'],
  ['-c1=key -c2=key sum', 'a bc 1\nab c 2\n', 'a bc 1\nab c 2\n'],
  ['-c1=key sum', '__proto__ 1\n500 1\n200 1\n200 1 7\n', '200 2 7\n500 1\n__proto__ 1\n'],
  ['sum', '', ''],
])('maggr %s', async (flags, input, stdout) => {
  expect(await run(`maggr ${flags}`, input)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('reads a file, whose keys need not be UTF-8', async () => {
  writeFileSync(`${scratch}/in`, '\xfe 1\n\xff 2\n\xfe 3\n', 'latin1');
  const { bytes } = await run(['maggr', '-c1=key', '-f', `${scratch}/in`, 'sum']);
  expect(bytes.toString('latin1')).toBe('\xfe 4\n\xff 2\n');
});

test('leaves out the whole of a line that lacks a number, and fails', async () => {
  const { status, stdout, stderr } = await run(
    'maggr -c1=key sum',
    `a 1 1\n${'a 1 x\n'.repeat(50)}`,
  );
  expect([status, stdout]).toEqual([1, 'a 1 1\n']);
  expect(stderr).toMatch(
    /^maggr: line 2 has no number in column 3: "a 1 x"\n(.*\n){19}.*50 of 51 lines\n$/,
  );
});

test('agrees with a calculation that keeps every value', async () => {
  const row = fc.tuple(fc.constantFrom('a', 'b', 'é'), fc.integer({ min: 1e9, max: 1e9 + 99 }));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { size: '+1' }), async (rows) => {
      const input = rows.map((fields) => fields.join(' ')).join('\n');
      const { stdout } = await run('maggr -c1=key -c2=count,sum,min,max,variance', input);
      const results = stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => line.split(/[ ,]/));
      const expected = [...new Set(rows.map(([key]) => key))].map((key) => {
        const values = rows.filter(([other]) => other === key).map(([, value]) => value);
        const [count, sum] = [values.length, values.reduce((a, b) => a + b)];
        const squares = values.reduce((total, value) => total + (value - sum / count) ** 2, 0);
        const variance = count > 1 ? expect.closeTo(squares / (count - 1), 3) : NaN;
        return [key, count, sum, Math.min(...values), Math.max(...values), variance];
      });
      expect(results.map(([key, ...numbers]) => [key, ...numbers.map(Number)])).toEqual(expected);
    }),
    { seed: 9, numRuns: 100 },
  );
});

test('the number of keys is limited', () => {
  const groups = new Groups(() => 'key', 2);
  for (const key of ['a', 'b', 'a']) groups.add([key]);
  expect(() => groups.add(['c'])).toThrow('there are over 2 keys');
});
