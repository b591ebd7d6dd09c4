import pg from 'pg';

const { NUMERIC } = pg.types.builtins;

/** How callers' own SQL gets its columns: as `pg` parses them, but with NUMERIC as a number. */
export const CALLER_TYPES = new pg.TypeOverrides();
CALLER_TYPES.setTypeParser(NUMERIC, Number);
