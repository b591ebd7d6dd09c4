import { NamedError, parseConfig } from '@mobula/runtime';
import { Argument, type Command } from 'commander';
import { loadService, type ServiceName, SERVICES } from '../cluster/services.ts';
import { printExports } from '../output.ts';
import { settingsInEnvironment } from '../settings/variables.ts';
import { readYamlFile } from '../settings/yaml-file.ts';
import { tuneThisProcess, tuningVariables } from '../supervisor/tuning.ts';

interface Options {
  config?: string;
  printTuning?: boolean;
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('run one service in the foreground, until SIGTERM or SIGINT drains it')
    .addArgument(new Argument('<service>').choices(Object.keys(SERVICES)))
    .option('--config <file>', 'its settings, in YAML or JSON; MOBULA_* variables override them')
    .option('--print-tuning', 'only print the variables that tune Node for it, for eval')
    .action(async (service: ServiceName, { config, printTuning }: Options) => {
      if (printTuning) printExports(tuningVariables(service));
      else await serve(service, config);
    });
}

async function serve(name: ServiceName, file: string | undefined): Promise<never> {
  // First of all, since a container's first process would ignore a signal that it does not handle.
  const stopped = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  tuneThisProcess(name);

  const service = await loadService(name);
  const config = {
    ...(file !== undefined && (await readSettings(file))),
    ...(await settingsInEnvironment(service.configSchema)),
  };
  const source = `${name}'s configuration, from ${file ? `${file} and ` : ''}MOBULA_* variables,`;
  parseConfig(service.configSchema, config, source);

  const handle = await service.start(config as never);
  await stopped;
  await handle.close();
  process.exit(0);
}

async function readSettings(file: string): Promise<object> {
  const settings = (await readYamlFile(file)) ?? {};
  if (typeof settings === 'object' && !Array.isArray(settings)) return settings;
  throw new NamedError('ConfigError', `${file} must hold settings by name, such as "name: mako-1"`);
}
