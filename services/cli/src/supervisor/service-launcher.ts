import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { ServicePlan } from '../cluster/plan.ts';
import { type Assignment, INSTANCE_ARGUMENT, type Report } from './instance-messages.ts';
import type { Launcher } from './supervised.ts';
import { tuningFor } from './tuning.ts';

export function serviceLauncher({ name, service, config }: ServicePlan): Launcher {
  return {
    stopSignal: 'SIGTERM',

    spawn() {
      const { flags, env } = tuningFor(service);
      const command = [...flags, process.argv[1] ?? '', INSTANCE_ARGUMENT, name];
      const child = spawn(process.execPath, command, {
        // In a process group of its own, so that Ctrl-C reaches the supervisor alone.
        detached: true,
        env,
        stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      });
      child.send({ service, config } satisfies Assignment, () => undefined);
      return child;
    },

    async ready(child) {
      const [report] = (await once(child, 'message')) as [Report];
      if ('failure' in report) throw new Error(report.failure);
      return report.ready;
    },
  };
}
