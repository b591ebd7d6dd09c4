// A fixture is a tar file under Brotli, whose large window folds the near-identical databases into one.
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createBrotliCompress, createBrotliDecompress } from 'node:zlib';
import { run } from '../harness/index.ts';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const SUFFIX = '.tar.br';

const WINDOW_BITS = 27;
/** The higher ones take many minutes. */
const QUALITY = 9;
const CHUNK_BYTES = 1024 * 1024;

/** `inspect` sees the tar file's bytes, and may throw before anything is written to `file`. */
export async function pack(directory: string, file: string, inspect: (tar: Buffer) => void) {
  const plain = `${directory}.tar`;
  const anonymous = ['--owner=0', '--group=0', '--numeric-owner', '--sort=name'];
  await tar(...anonymous, '-cf', plain, '-C', directory, '.');
  inspect(await readFile(plain));
  const params = {
    [constants.BROTLI_PARAM_LARGE_WINDOW]: 1,
    [constants.BROTLI_PARAM_LGWIN]: WINDOW_BITS,
    [constants.BROTLI_PARAM_QUALITY]: QUALITY,
  };
  await pipeline(
    createReadStream(plain, { highWaterMark: CHUNK_BYTES }),
    createBrotliCompress({ params }),
    createWriteStream(file),
  );
}

export async function unpack(file: string, directory: string) {
  const plain = join(directory, 'fixture.tar');
  await mkdir(directory, { recursive: true });
  const params = { [constants.BROTLI_DECODER_PARAM_LARGE_WINDOW]: 1 };
  await pipeline(
    createReadStream(file),
    createBrotliDecompress({ params, chunkSize: CHUNK_BYTES }),
    createWriteStream(plain),
  );
  await tar('-xf', plain, '-C', directory);
  await rm(plain);
}

async function tar(...args: string[]) {
  const { status, stderr } = await run('tar', args);
  if (status !== 0) throw new Error(stderr);
}
