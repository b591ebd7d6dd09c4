import { joinCluster } from '@mobula/discovery';
import {
  asError,
  drainHttpServer,
  formatAddress,
  listen,
  NamedError,
  parseConfig,
  readTextFile,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import type { ServerOptions } from 'node:https';
import { createSecureContext } from 'node:tls';
import { Backend } from './backend.ts';
import { type Config, configSchema, type Settings } from './config.ts';
import { createServer } from './http/server.ts';
import { createMantaProtocol } from './manta/app.ts';

export { type Config, configSchema };

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "webapi's configuration");
  const tls = settings.tls && (await loadCertificate(settings.tls));

  return startInstance('webapi', settings, async (instance) => {
    const member = joinCluster(instance, settings);
    const backend = new Backend(settings, member.discovery, instance);
    const manta = createMantaProtocol(backend, instance.log);

    async function serve(port: number, tlsOptions?: ServerOptions): Promise<number> {
      const server = createServer(manta, tlsOptions);
      const bound = await listen(server, settings.host, port);
      instance.onClose(() => drainHttpServer(server));
      return bound;
    }

    const port = await serve(settings.port);
    const tlsPort = tls && (await serve(settings.tlsPort, tls));
    member.announce('webapi', port);
    const url = `${tls ? 'https' : 'http'}://${formatAddress(settings.host, tlsPort ?? port)}`;
    return { url, ports: { port, ...(tlsPort && { tlsPort }) } };
  });
}

async function loadCertificate(files: NonNullable<Settings['tls']>): Promise<ServerOptions> {
  const { certFile, keyFile } = files;
  const options = { cert: await readTextFile(certFile), key: await readTextFile(keyFile) };
  try {
    createSecureContext(options);
  } catch (error) {
    const problem = `${certFile} and ${keyFile} are not a PEM certificate and its key`;
    throw new NamedError('ConfigError', `${problem}: ${asError(error).message}`);
  }
  return options;
}
