import { REBALANCE, type RebalanceProgress, type RebalanceResult } from '@mobula/keeper';
import { NamedError } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { withChosenName } from '../cluster/intent.ts';
import type { MakoSpec } from '../cluster/spec.ts';
import type { StoreAccess } from '../cluster/store-access.ts';
import { formatBytes, print } from '../output.ts';
import { ProgressBar } from '../progress-bar.ts';
import { askSupervisor } from '../supervisor/control.ts';
import { requestPass } from './follow.ts';
import { untilReported } from './nodes.ts';

export function addNode(
  access: StoreAccess,
  mako: MakoSpec,
  mustRebalance: boolean,
): Promise<void> {
  const { dataDir, spec, isSupervised } = access.cluster;
  if (!isSupervised) {
    const wayOut = 'start another "mobula serve mako" yourself, then run: mobula storage rebalance';
    throw new NamedError(
      'UnsupervisedError',
      `this cluster has no supervisor to start a node; ${wayOut}`,
    );
  }
  const naming = { given: mako.name, choose: () => freeName(access) };
  return withChosenName(dataDir, 'storage', naming, async (name) => {
    await askSupervisor(dataDir, { command: 'add-mako', mako: { ...mako, name } });
    const node = access.store.upkeep.nodes.get(name);
    await untilReported(access, name, () => node.isUp && node.record !== undefined);
    print(`${name} is running in ${node.datacenter}`);
    if (spec.makos.length === 1)
      print('Objects keep their one copy, and so do new ones until the cluster is restarted.');
    if (mustRebalance && spec.keepers > 0) await rebalance(access);
  });
}

export async function rebalance(access: StoreAccess): Promise<void> {
  const bar = new ProgressBar('Rebalancing');
  const show = ({ movedBytes = 0, bytesToMove }: Partial<RebalanceProgress> = {}) =>
    bar.show(
      movedBytes,
      bytesToMove ?? 0,
      bytesToMove === undefined ? 'measuring' : `${formatBytes(movedBytes)} moved`,
    );
  const { movedBytes, problem } = await requestPass<RebalanceProgress, RebalanceResult>(
    access,
    REBALANCE,
    show,
  );
  bar.finish(`${formatBytes(movedBytes)} moved`);
  if (problem === undefined) return;
  throw new NamedError(
    'StorageError',
    `some copies stayed where they were: ${problem}\nTry again with: mobula storage rebalance`,
  );
}

/** A removed node's directory may still be there, so its name is not used again. */
function freeName({ cluster: { spec, dataDir } }: StoreAccess): string {
  for (let number = spec.makos.length + 1; ; number++) {
    const name = `mako-${number}`;
    if (!spec.makos.some((mako) => mako.name === name) && !existsSync(dataDir.instance(name)))
      return name;
  }
}
