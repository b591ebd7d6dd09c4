import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { type Cluster, useCluster } from '../harness/index.ts';
import { s3Client } from '../s3/client.ts';
import { Visitor } from './visitor.ts';

const STEP_TIMEOUT_MS = 60_000;

/** Left to itself, Chromium calls its maker's hosts. */
const KEEP_TO_LOOPBACK = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A cluster and a browser, for all the tests of the console. */
export class Site {
  env!: Record<string, string>;
  /** The APIs as `local`, to set the scene and to see what the console has done. */
  manta!: MantaHttp;
  s3!: ReturnType<typeof s3Client>;
  operator!: MantaHttp;
  /** The console on each webapi. */
  origins!: string[];
  private browser: Browser | undefined;
  private readonly regulars = new Map<MantaHttp, Visitor>();
  private visits = 0;
  private readonly faults: string[] = [];

  constructor(readonly cluster: Cluster) {}

  async open() {
    const executablePath = process.env
      .PATH!.split(delimiter)
      .map((directory) => join(directory, 'chromium'))
      .find(existsSync);
    this.browser = await chromium.launch({
      executablePath,
      args: ['--disable-gpu', ...KEEP_TO_LOOPBACK],
    });
    this.env = await this.cluster.json('env');
    this.manta = new MantaHttp(this.env);
    this.s3 = s3Client(this.env);
    this.operator = new MantaHttp(await this.cluster.json('env', '--account', 'poseidon'));
    const webapis = await this.cluster.instances('webapi');
    this.origins = webapis.map(({ ports }) => `http://127.0.0.1:${ports.consolePort}`);
  }

  async close() {
    await this.browser?.close();
  }

  /** With a profile of its own, and on no page yet. */
  async stranger() {
    const page = await (await this.browser!.newContext({ reducedMotion: 'reduce' })).newPage();
    page.setDefaultTimeout(STEP_TIMEOUT_MS);
    page.on('pageerror', ({ message }) => this.faults.push(message));
    page.on('console', (message) => {
      if (/Content Security Policy|Trusted ?(Type|HTML)/i.test(message.text()))
        this.faults.push(message.text());
    });
    return new Visitor(page, this.env.MOBULA_CONSOLE_URL!);
  }

  async code(as = this.manta): Promise<string> {
    return (await as.post(`/_admin/accounts/${as.login}/sign-in-codes`)).json.secret;
  }

  /** Signed in, and at a route. Each account keeps its tab, since a new one costs a process. */
  async visit(route: string, as = this.manta) {
    let visitor = this.regulars.get(as);
    if (visitor) {
      // A new query makes it a new page, and not a move within the last test's.
      await visitor.page.goto(`${visitor.origin}/?${++this.visits}#/${route}`);
    } else {
      this.regulars.set(as, (visitor = await this.stranger()));
      await visitor.go(`sign-in/${as.login}/${await this.code(as)}`);
      await visitor.link('Files').waitFor();
      await visitor.go(route);
    }
    return visitor;
  }

  /** Makes a directory, and returns its path and its route. */
  async folder(name: string) {
    await this.manta.mkdir(`/local/stor/${name}`);
    return { path: `/local/stor/${name}`, route: `files/local?path=stor/${name}/` };
  }

  /** No test may make a page throw, or run into its content security policy. */
  async tidy() {
    const kept = [...this.regulars.values()].map(({ page }) => page.context());
    const others = this.browser!.contexts().filter((context) => !kept.includes(context));
    await Promise.all(others.map((context) => context.close()));
    expect(this.faults.splice(0)).toEqual([]);
  }
}

export function useSite(spec: object) {
  const site = new Site(useCluster(spec));
  beforeAll(() => site.open());
  afterEach(() => site.tidy());
  afterAll(() => site.close());
  return site;
}
