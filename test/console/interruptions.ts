import { randomBytes } from 'node:crypto';
import { utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Route } from 'playwright-core';
import { expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import type { Site } from './site.ts';

const BODY = Buffer.alloc(32 * 2 ** 20 + 1, randomBytes(1001));

export function interruptionsSuite(site: Site) {
  /** Leaves an upload with one part stored, and its second held back until `release` is called. */
  async function stall(Bucket: string) {
    await site.s3.createBucket({ Bucket });
    const file = join(site.cluster.scratch, 'large.bin');
    await writeFile(file, BODY);
    const visitor = await site.stranger();
    await visitor.go(`buckets/local/${Bucket}`);
    const signIn = () =>
      visitor.signIn(site.env.AWS_ACCESS_KEY_ID!, site.env.AWS_SECRET_ACCESS_KEY!);
    await signIn();
    const held = new Promise<Route>(
      (hold) => void visitor.page.route(/partNumber=2$/, hold, { times: 1 }),
    );
    const sent = visitor.record();
    await visitor.upload(file);
    const part = await held;
    return { visitor, sent, signIn, release: () => part.continue() };
  }

  test('shows how much of a file has been sent', async () => {
    const { visitor, release } = await stall('measured');
    await visitor.sees('Uploading 1 file');
    const meter = visitor.page.getByRole('progressbar', { name: 'large.bin' });
    await waitFor(async () => (await meter.getAttribute('aria-valuenow')) === '50');
    await release();
    await visitor.sees('Uploaded 1 file');
    expect(await meter.count()).toBe(0);
  });

  test('an upload outlasts its session', async () => {
    const { visitor, signIn, release } = await stall('resumed');
    await visitor.fetch('/session', { method: 'DELETE' });
    await release();
    await visitor.sees('1 upload has not finished');
    await signIn();
    await visitor.sees('Uploaded 1 file');
    const { body } = await site.manta.get('/local/buckets/resumed/objects/large.bin');
    expect(body.equals(BODY)).toBe(true);
  });

  test('an upload goes on when its user signs in anew in another tab', async () => {
    const { visitor, release } = await stall('renewed');
    const before = await visitor.secret();
    const tab = await visitor.page.context().newPage();
    await tab.goto(`${visitor.origin}/#/sign-in/local/${await site.code()}`);
    await waitFor(async () => (await visitor.secret()) !== before);
    await release();
    await visitor.sees('Uploaded 1 file');
    expect((await site.manta.head('/local/buckets/renewed/objects/large.bin')).status).toBe(200);
  });

  test('an upload is not sent as whoever signs in next', async () => {
    const { visitor, sent, release } = await stall('orphaned');
    const first = await visitor.secret();
    await visitor.fetch('/session', { method: 'DELETE' });
    await release();
    await visitor.sees('1 upload has not finished');
    await visitor.go(`sign-in/local/${await site.code(site.operator)}`);
    await visitor.sees('Using it cancels 1 upload');
    await visitor.press('Use the link');
    await visitor.sees('1 upload did not finish');
    await visitor.sees('Operator poseidon');
    expect(await visitor.region('Uploads').count()).toBe(0);
    const senders = sent
      .filter((request) => request.url().includes('partNumber='))
      .map((request) => request.headers().authorization);
    expect(senders).toEqual([`Bearer ${first}`, `Bearer ${first}`]);
    expect((await site.manta.head('/local/buckets/orphaned/objects/large.bin')).status).toBe(404);
  });

  test('signing out asks first, and leaves no parts behind', async () => {
    const { visitor } = await stall('abandoned');
    const begun = async () => (await site.s3.listMultipartUploads({ Bucket: 'abandoned' })).Uploads;
    await visitor.press('Sign out');
    await visitor.sees('This cancels 1 upload');
    expect(await begun()).toHaveLength(1);
    await visitor.submit('Sign out');
    await visitor.sees('Sign in to Mobula');
    expect(await begun()).toBeUndefined();
  });

  test('asks about a name that was taken while the parts went', async () => {
    const { visitor, release } = await stall('raced');
    await site.s3.putObject({ Bucket: 'raced', Key: 'large.bin', Body: 'theirs' });
    await release();
    await visitor.sees('Already there: 6 B');
    expect((await site.manta.get('/local/buckets/raced/objects/large.bin')).text).toBe('theirs');
  });

  test('says that a file has changed since it was chosen', async () => {
    const { path, route } = await site.folder('edited');
    await site.manta.put(`${path}/draft.txt`, 'stored');
    const file = join(site.cluster.scratch, 'draft.txt');
    await writeFile(file, 'chosen');
    const visitor = await site.visit(route);
    await visitor.upload(file);
    await visitor.press('Replace');
    await visitor.sees(`${path}/draft.txt`, visitor.dialog);
    await writeFile(file, 'edited since');
    await utimes(file, 1, 1);
    await visitor.complete('Replace');
    await visitor.sees('The file has changed or moved');
    expect((await site.manta.get(`${path}/draft.txt`)).text).toBe('stored');
  });
}
