import { LogFiles } from '@mobula/runtime';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { mountSmallDisk } from '../harness/index.ts';

const MIB = 1024 * 1024;
const NOW = Date.now();
const disk = await mountSmallDisk(20);
afterAll(() => disk?.remove());

test.runIf(disk)(
  'on a full disk lines wait for room, and those past the limit are counted',
  async () => {
    const logDir = disk!.path;
    const losses: string[] = [];
    const files = new LogFiles({
      ...{ logDir, service: 'mako', instance: 'mako-1', maxBytes: 1024 * MIB },
      ...{ now: () => NOW, onLoss: (message) => void losses.push(message) },
    });
    const filler = join(logDir, 'filler');
    files.write('before\n');
    await expect(writeFile(filler, Buffer.alloc(20 * MIB))).rejects.toThrow('ENOSPC');

    const line = `${'x'.repeat(MIB - 1)}\n`;
    for (let i = 0; i < 20; i++) files.write(line);
    await rm(filler);
    files.close();
    const written = await readFile(join(logDir, 'mako-1.log'), 'utf8');
    expect(written === `before\n${line.repeat(17)}`).toBe(true);
    expect(losses).toEqual([expect.stringMatching(`^${3 * MIB} bytes .* ENOSPC`)]);
  },
);
