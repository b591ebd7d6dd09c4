// Takes out of a stopped data directory what is private, what names this machine, and what is made again.
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

const SPARE = [
  /^(logs|run)$/,
  /^accounts\/[^/]+\/\.ssh$/,
  /^instances\/runner-[^/]+$/,
  /^instances\/[^/]+\/(ballast|lock|index\/lock\.mdb)$/,
  /^instances\/postgres-\d+\/(postmaster\.opts|pg_stat\/.+|.+\/pg_internal\.init)$/,
];

/** In PostgreSQL's `pg_control`. */
const CONTROL = { stateOffset: 16, checkpointOffset: 32, shutDown: 1 };
const WAL_PAGE_BYTES = 8192;
const WAL_SEGMENT_BYTES = 16 * 1024 * 1024;

export async function trim(dataDir: string) {
  for (const path of await readdir(dataDir, { recursive: true })) {
    if (!SPARE.some((pattern) => pattern.test(path))) continue;
    await rm(join(dataDir, path), { recursive: true, force: true });
  }
  for (const name of await readdir(join(dataDir, 'instances'))) {
    if (name.startsWith('postgres-')) await trimWal(join(dataDir, 'instances', name));
  }
}

/** After a clean stop, PostgreSQL reads only the last checkpoint's record and its segment's header. */
async function trimWal(database: string) {
  const control = await readFile(join(database, 'global/pg_control'));
  if (control.readUInt32LE(CONTROL.stateOffset) !== CONTROL.shutDown) {
    throw new Error(`${basename(database)} did not stop cleanly; make the fixture again`);
  }
  const checkpoint = Number(control.readBigUInt64LE(CONTROL.checkpointOffset));
  const offset = checkpoint % WAL_SEGMENT_BYTES;
  const page = offset - (offset % WAL_PAGE_BYTES);
  const first = Math.floor(checkpoint / WAL_SEGMENT_BYTES);

  for (const name of await readdir(join(database, 'pg_wal'))) {
    if (!/^[0-9A-F]{24}$/.test(name)) continue;
    const file = join(database, 'pg_wal', name);
    const segment = parseInt(name.slice(16), 16);
    // The record may run on into the next page, and that may be the next segment's first.
    const isNeeded =
      segment === first || (segment === first + 1 && page + WAL_PAGE_BYTES === WAL_SEGMENT_BYTES);
    if (!isNeeded) {
      await rm(file);
      continue;
    }
    const bytes = await readFile(file);
    const kept = Buffer.alloc(bytes.length);
    bytes.copy(kept, 0, 0, WAL_PAGE_BYTES);
    if (segment === first) bytes.copy(kept, page, page, page + 2 * WAL_PAGE_BYTES);
    await writeFile(file, kept);
  }
}
