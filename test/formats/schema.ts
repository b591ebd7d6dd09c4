import { connectMoray } from '../clients/moray.ts';
import type { Cluster } from '../harness/index.ts';

const OURS = `('public'::regnamespace, 'moray_internal'::regnamespace)`;

const DEFINITIONS = `
  WITH relation AS (SELECT oid, relkind FROM pg_class WHERE relnamespace IN ${OURS})
  SELECT pg_get_functiondef(oid) AS definition FROM pg_proc WHERE pronamespace IN ${OURS}
  UNION SELECT pg_get_indexdef(oid) FROM relation WHERE relkind = 'i'
  UNION SELECT 'sequence ' || oid::regclass FROM relation WHERE relkind = 'S'
  UNION SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
  UNION SELECT concat_ws(' ', conrelid::regclass, pg_get_constraintdef(oid))
    FROM pg_constraint WHERE connamespace IN ${OURS}
  UNION SELECT concat_ws(' ', attrelid::regclass, attname, format_type(atttypid, atttypmod),
      attcollation::regcollation, pg_get_expr(adbin, adrelid))
    FROM pg_attribute JOIN relation ON relation.oid = attrelid AND relkind = 'r'
    LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE attnum > 0 AND NOT attisdropped`;

/** Every function, index, sequence, trigger, constraint and column that some shard has. */
export async function schemaOf(cluster: Cluster) {
  const { moray, close } = await connectMoray(cluster);
  try {
    const definitions = new Set();
    for await (const { definition } of moray.sql(DEFINITIONS)) definitions.add(definition);
    return [...definitions].sort();
  } finally {
    await close();
  }
}
