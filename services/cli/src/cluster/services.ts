import type { ServiceHandle } from '@mobula/runtime';
import type * as z from 'zod';

interface Service {
  configSchema: z.ZodObject;
  /** Validates its own configuration. */
  start(config: never): Promise<ServiceHandle>;
}

/** Each service is loaded only by the processes that need it. */
export const SERVICES = {
  binder: () => import('@mobula/binder'),
  moray: () => import('@mobula/moray'),
  'electric-moray': () => import('@mobula/electric-moray'),
  mako: () => import('@mobula/mako'),
  webapi: () => import('@mobula/webapi'),
  keeper: () => import('@mobula/keeper'),
  runner: () => import('@mobula/runner'),
} satisfies Record<string, () => Promise<Service>>;

export type ServiceName = keyof typeof SERVICES;

export function loadService(name: ServiceName): Promise<Service> {
  return SERVICES[name]();
}
