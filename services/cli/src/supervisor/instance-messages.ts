// What a supervisor and the process of one instance say to each other.
import type { ServicePlan } from '../cluster/plan.ts';

/** Makes `mobula` an instance's process. The instance's name follows, for the readers of `ps`. */
export const INSTANCE_ARGUMENT = '--supervised';

export interface Endpoints {
  url: string;
  metricsUrl?: string;
  ports: Record<string, number>;
}

/** Sent over the IPC channel, which keeps the secret out of command lines and environments. */
export type Assignment = Pick<ServicePlan, 'service' | 'config'>;

export type Report = { ready: Endpoints } | { failure: string };
