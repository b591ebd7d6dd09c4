import { checkFormat, hasCode, NamedError, syncDirectory, writeFileDurably } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import * as z from 'zod';

const FORMAT = 1;
const IDENTITY_FILE = 'mako.json';
/** What a directory may hold before it has an identity: a file system's own, or a first start's. */
const HARMLESS_NAME = /^(lost\+found|lock|mako\.json\..*\.tmp)$/;
/** Files spread over folders by the end of their id, which is random. */
const FOLDERS = Array.from({ length: 256 }, (_, n) => n.toString(16).padStart(2, '0'));

/** Where things are in a mako's data directory. */
export class Layout {
  readonly root: string;
  readonly lock: string;
  readonly index: string;
  readonly indexFile: string;
  readonly incoming: string;
  readonly ballast: string;
  private readonly blobs: string;

  constructor(root: string) {
    this.root = resolve(root);
    this.lock = join(this.root, 'lock');
    this.index = join(this.root, 'index');
    this.indexFile = join(this.index, 'data.mdb');
    this.incoming = join(this.root, 'incoming');
    this.ballast = join(this.root, 'ballast');
    this.blobs = join(this.root, 'blobs');
  }

  folderOf(id: string): string {
    return join(this.blobs, id.slice(-2));
  }

  fileOf(id: string): string {
    return join(this.folderOf(id), id);
  }

  /** Refuses a directory that is not this node's. Tells whether it is new, and changes nothing. */
  async inspect(storageId: string): Promise<'new' | 'ours'> {
    const names = await namesIn(this.root);
    if (!names.includes(IDENTITY_FILE)) {
      const foreign = names.find((name) => !HARMLESS_NAME.test(name));
      if (foreign === undefined) return 'new';
      throw this.refusal(`holds ${foreign} but no ${IDENTITY_FILE}; give mako an empty directory`);
    }

    const text = await readFile(join(this.root, IDENTITY_FILE), 'utf8');
    const identity = parseIdentity(text);
    if (!identity) throw this.refusal(`has a damaged ${IDENTITY_FILE}; restore it from a backup`);
    checkFormat(`the data directory ${this.root}`, identity.format, FORMAT);
    if (identity.storageId !== storageId) {
      throw this.refusal(
        `belongs to ${String(identity.storageId)}, not to ${storageId}; ` +
          'start this mako under that name, or give it another directory',
      );
    }
    if (!existsSync(this.indexFile) && (await this.hasFiles())) {
      throw this.refusal('has blobs but has lost its index; restore it, or empty the directory');
    }
    return 'ours';
  }

  /** Makes whatever is missing. A crash part of the way is mended by the next call. */
  async create(storageId: string): Promise<void> {
    if ((await this.inspect(storageId)) === 'new') {
      const identity = `${JSON.stringify({ format: FORMAT, storageId })}\n`;
      await writeFileDurably(join(this.root, IDENTITY_FILE), identity);
    }
    const present = new Set(await namesIn(this.blobs));
    const missing = FOLDERS.filter((name) => !present.has(name)).map((name) => this.folderOf(name));
    for (const path of [this.index, this.incoming, ...missing]) {
      await mkdir(path, { recursive: true });
    }
  }

  /** Makes the directories, and the index's own file, survive a power cut. */
  async sync(): Promise<void> {
    await Promise.all([this.index, this.blobs, this.root, dirname(this.root)].map(syncDirectory));
  }

  private async hasFiles(): Promise<boolean> {
    for (const name of await namesIn(this.blobs)) {
      if ((await namesIn(join(this.blobs, name))).length > 0) return true;
    }
    return false;
  }

  private refusal(problem: string): NamedError {
    return new NamedError('DataDirectoryError', `the data directory ${this.root} ${problem}`);
  }
}

/** Beside a blob's file, the block sums that do not fit in its index entry. */
export function sumsFileOf(file: string): string {
  return `${file}.sums`;
}

/** Only `format` is certain to be there in a later release's file. */
const identitySchema = z.object({ format: z.int().min(1), storageId: z.string().optional() });

function parseIdentity(text: string): z.output<typeof identitySchema> | undefined {
  try {
    return identitySchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

async function namesIn(directory: string): Promise<string[]> {
  try {
    return await readdir(directory);
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  }
}
