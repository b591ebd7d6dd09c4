import { joinCluster } from '@mobula/discovery';
import {
  asError,
  formatAddress,
  listen,
  NamedError,
  parseConfig,
  readTextFile,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import type { Server } from 'node:http';
import type { ServerOptions } from 'node:https';
import { createSecureContext } from 'node:tls';
import { Backend } from './backend.ts';
import { type Config, configSchema, type Settings } from './config.ts';
import { createConsoleProtocol } from './console/app.ts';
import { drain } from './http/drain.ts';
import { createServer, type Protocol } from './http/server.ts';
import { createMantaProtocol } from './manta/app.ts';
import { reportRequests } from './metrics.ts';
import { createS3Protocol } from './s3/app.ts';

export { type Config, configSchema };

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "webapi's configuration");
  const tls = settings.tls && (await loadCertificate(settings.tls));

  return startInstance('webapi', settings, async (instance) => {
    const member = joinCluster(instance, settings);
    const backend = new Backend(settings, member.discovery, instance);
    reportRequests(instance.metrics, backend.intake);
    const manta = createMantaProtocol(backend);
    const s3 = createS3Protocol(backend);
    const web = createConsoleProtocol(backend, { manta, s3 });

    const servers: Server[] = [];
    instance.onProbe(() => backend.requireReady());
    instance.onClose(() => drain(servers, settings));
    async function serve(
      protocol: Protocol,
      port: number,
      tlsOptions?: ServerOptions,
    ): Promise<number> {
      const server = createServer(protocol, tlsOptions);
      const bound = await listen(server, settings.host, port);
      servers.push(server);
      return bound;
    }

    const plain = {
      port: await serve(manta, settings.port),
      s3Port: await serve(s3, settings.s3Port),
      consolePort: await serve(web, settings.consolePort),
    };
    const secure = tls && {
      tlsPort: await serve(manta, settings.tlsPort, tls),
      s3TlsPort: await serve(s3, settings.s3TlsPort, tls),
      consoleTlsPort: await serve(web, settings.consoleTlsPort, tls),
    };
    member.announce('webapi', plain.port);
    const url = `${tls ? 'https' : 'http'}://${formatAddress(settings.host, secure?.tlsPort ?? plain.port)}`;
    return { url, ports: { ...plain, ...secure } };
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
