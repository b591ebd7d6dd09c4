import { readFile } from 'node:fs/promises';
import type { Locator, Page, Request, Route } from 'playwright-core';

/** Someone at a browser, who finds things as a screen reader would: by role and by name. */
export class Visitor {
  constructor(
    readonly page: Page,
    readonly origin: string,
  ) {}

  /** The topmost dialog. */
  get dialog() {
    return this.page.getByRole('dialog').last();
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  link(name: string) {
    return this.page.getByRole('link', { name, exact: true });
  }

  async go(route: string) {
    const page = this.page.url().startsWith(`${this.origin}/`) ? this.page.url() : this.origin;
    await this.page.goto(new URL(`#/${route}`, page).href);
  }

  press(name: string, within: Locator | Page = this.page) {
    return within.getByRole('button', { name, exact: true }).click();
  }

  sees(text: string | RegExp, within: Locator | Page = this.page) {
    return within.getByText(text).first().waitFor();
  }

  /** Fills the open dialog's fields by their labels, and presses its button. */
  async submit(button: string, fields: Record<string, string> = {}) {
    const form = this.page.locator('dialog form');
    for (const [label, value] of Object.entries(fields)) {
      await form.getByLabel(label, { exact: true }).fill(value);
    }
    await this.press(button, form);
  }

  /** The same, and waits until that has succeeded. */
  async complete(button: string, fields?: Record<string, string>) {
    await this.submit(button, fields);
    await this.page.locator('dialog form').waitFor({ state: 'detached' });
  }

  async signIn(id: string, secret: string) {
    await this.page.getByLabel('Access key ID').fill(id);
    await this.page.getByLabel('Secret access key').fill(secret);
    await this.page.keyboard.press('Enter');
  }

  /** `files` is a path on the disk, or contents by name. */
  async upload(files: string | Record<string, string | Buffer>, button = 'Upload') {
    const [chooser] = await Promise.all([
      this.page.waitForEvent('filechooser'),
      this.press(button),
    ]);
    await chooser.setFiles(
      typeof files === 'string'
        ? files
        : Object.entries(files).map(([name, body]) => ({
            name,
            mimeType: '',
            buffer: Buffer.from(body),
          })),
    );
  }

  /** Holds back the first such request that follows `act`, until the function returned is called. */
  async hold(method: string, url: RegExp, act: () => Promise<unknown>) {
    let take: ((route: Route) => void) | undefined;
    const held = new Promise<Route>((resolve) => (take = resolve));
    await this.page.route(url, (route) => {
      if (!take || route.request().method() !== method) return route.fallback();
      take(route);
      take = undefined;
    });
    await act();
    const route = await held;
    return async () => {
      await route.continue();
      await this.page.unroute(url);
    };
  }

  /** Gathers the requests that the page sends from now on. */
  record() {
    const sent: Request[] = [];
    this.page.on('request', (request) => sent.push(request));
    return sent;
  }

  /** The file that the browser saves when `act` is done. */
  async saved(act: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return { name: download.suggestedFilename(), body: await readFile(await download.path()) };
  }

  /** Opens a URL that is a download, which Playwright takes for a failure to navigate. */
  follow(url: string) {
    return this.saved(() => this.page.goto(url).catch(() => undefined));
  }

  async share(name: string) {
    await this.press(`Share ${name}`);
    await this.complete('Create link');
    const url = await this.dialog.getByLabel('Link').inputValue();
    await this.press('Done');
    return url;
  }

  secret(): Promise<string> {
    return this.page.evaluate("localStorage.getItem('mobula.session')");
  }

  /** Calls the console's API with this session, as its pages would. */
  async fetch(target: string, init: RequestInit = {}, origin = this.origin) {
    const headers = { authorization: `Bearer ${await this.secret()}` };
    return fetch(`${origin}/api${target}`, { ...init, headers });
  }
}
