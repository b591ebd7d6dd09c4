import { parseArguments } from '@mobula/moray-client';
import { type MethodTable, requireMember } from '@mobula/rpc';
import type { Incoming } from '../moves/incoming.ts';
import { tidy } from '../moves/move-state.ts';
import { beginExport, exportPage } from '../moves/outgoing.ts';
import type { Shard } from '../shard.ts';

export function moveMethods(shard: Shard, incoming: Incoming): MethodTable {
  return {
    async beginExport(call) {
      requireMember(call);
      const [version] = parseArguments('beginExport', call.args);
      for (const bucket of await beginExport(shard, version)) await call.send(bucket);
    },

    async exportPage(call) {
      requireMember(call);
      await call.send(await exportPage(shard, parseArguments('exportPage', call.args)[0]));
    },

    async receiveRows(call) {
      requireMember(call);
      await call.send(await incoming.receive(parseArguments('receiveRows', call.args)[0]));
    },

    async tidyMoves(call) {
      requireMember(call);
      await tidy(shard, parseArguments('tidyMoves', call.args)[0]);
    },

    async listUnsettled(call) {
      requireMember(call);
      parseArguments('listUnsettled', call.args);
      const text = `SELECT name FROM moray_internal.bucket_changes WHERE change::json ->> 'action' <> 'settle'`;
      for (const [name] of await shard.database.general.rows({ text })) await call.send(name);
    },
  };
}
