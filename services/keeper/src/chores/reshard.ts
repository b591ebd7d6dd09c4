import type { Chore, Workshop } from '../chore.ts';

const LOOK_EVERY_MS = 5000;

/** Sees a resharding through, also if the command that began it is gone. */
export function reshard({ moray }: Workshop): Chore {
  let lookedAtMs = 0;
  return {
    name: 'reshard',
    async isDue() {
      if (Date.now() - lookedAtMs < LOOK_EVERY_MS) return false;
      lookedAtMs = Date.now();
      return (await moray.getRing()).goal !== undefined;
    },
    async run(shift) {
      while (!(await moray.reshardStep()).isDone) await shift.pace(1);
      return null;
    },
  };
}
