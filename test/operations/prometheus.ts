import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFile, readdir, readFile, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';

export const MONITORING = join(import.meta.dirname, '../../deploy/monitoring');

const KEYWORDS = ['and', 'or', 'unless', 'offset', 'bool'];

/** A real Prometheus with the configuration in deploy/, only quicker and with another binder. */
export class Prometheus {
  private url = '';
  private child: ChildProcess | undefined;

  async start(directory: string, binderUrl: string) {
    const config = await readFile(join(MONITORING, 'prometheus.yml'), 'utf8');
    const file = join(directory, 'prometheus.yml');
    await writeFile(file, config.replace('http://binder:8053', binderUrl).replaceAll('15s', '1s'));
    await copyFile(join(MONITORING, 'rules.yml'), join(directory, 'rules.yml'));

    const address = `127.0.0.1:${await freePort()}`;
    this.url = `http://${address}`;
    const flags = {
      'config.file': file,
      'storage.tsdb.path': join(directory, 'tsdb'),
      'web.listen-address': address,
      'scrape.discovery-reload-interval': '100ms',
      'log.level': 'error',
    };
    const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
    this.child = spawn('prometheus', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  }

  async stop() {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  async api(path: string, parameters: Record<string, string> = {}) {
    const reply = await fetch(
      `${this.url}/api/v1/${path}?${new URLSearchParams(parameters).toString()}`,
    );
    const { data, error } = JSON.parse(await reply.text());
    if (error) throw new Error(`${JSON.stringify(parameters)}: ${error}`);
    return data;
  }

  /** Each series as its labels, and its `value`. */
  async query(query: string): Promise<Record<string, string>[]> {
    const { result } = await this.api('query', { query });
    return result.map(({ metric, value }) => ({ ...metric, value: value[1] }));
  }

  async rules() {
    return (await this.api('rules')).groups.flatMap(({ rules }) => rules);
  }
}

/** What Grafana would ask for each panel and each variable, with every variable set to "All". */
export async function dashboardQueries() {
  const folder = join(MONITORING, 'grafana/dashboards');
  const queries: Record<string, string[]> = {};
  for (const file of await readdir(folder)) {
    const { panels, templating } = JSON.parse(await readFile(join(folder, file), 'utf8'));
    const values = new Map<string, string>([['__rate_interval', '1m']]);
    const ofVariables = templating.list.map(({ name, query, allValue }) => {
      values.set(name, allValue);
      return query.replace(
        /^label_values\((.*), (\w+)\)$/,
        'group by ($2) ($1) unless on ($2) vector(1)',
      );
    });
    const ofPanels = panels
      .flatMap(({ targets = [] }) => targets)
      .map(({ expr }) => expr.replaceAll(/\$(\w+)/g, (text, name) => values.get(name) ?? text));
    queries[file] = [...ofVariables, ...ofPanels];
  }
  return queries;
}

/** The metrics that a PromQL expression names. */
export function metricsIn(query: string) {
  const bare = query
    .replaceAll(/"[^"]*"/g, '')
    .replaceAll(/\{[^}]*\}|\[[^\]]*\]|\b(by|on|without|ignoring) *\([^)]*\)/g, ' ');
  const words = bare.match(/(?<![\w.])[a-z_][\w:]*(?![\w:]|\s*\()/g) ?? [];
  return words.filter((word) => !KEYWORDS.includes(word));
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}
