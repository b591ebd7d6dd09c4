import { asError } from '@mobula/runtime';
import { loadService } from '../cluster/services.ts';
import type { Assignment, Report } from './instance-messages.ts';

/** Runs the service that the supervisor assigns, for no longer than the supervisor lives. */
export function runInstance(): void {
  // Every service is safe against a crash, so an orphan leaves at once and frees its ports.
  process.on('disconnect', () => process.exit(1));
  if (!process.connected) process.exit(1);
  process.once('message', (assignment: Assignment) => void serve(assignment));
}

async function serve({ service, config }: Assignment): Promise<void> {
  try {
    const handle = await (await loadService(service)).start(config as never);
    const stop = () => void handle.close().then(() => process.exit(0));
    process.on('SIGTERM', stop).on('SIGINT', stop);
    const { url, metricsUrl, ports } = handle;
    process.send?.({ ready: { url, metricsUrl, ports } } satisfies Report);
  } catch (error) {
    process.send?.({ failure: asError(error).message } satisfies Report, () => process.exit(1));
  }
}
