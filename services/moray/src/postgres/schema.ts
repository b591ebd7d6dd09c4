/**
 * What a shard's database holds beside its buckets' tables. `buckets_config` is where Moray's users
 * expect it; the rest stays out of their way, in a schema of its own.
 */
import type { Connection } from './connection.ts';
import { CODES } from './errors.ts';

export const SCHEMA_FORMAT = 1;

const TABLES = `
  CREATE SCHEMA moray_internal;

  CREATE TABLE moray_internal.shard (
    is_only_row boolean PRIMARY KEY DEFAULT true CHECK (is_only_row),
    format integer NOT NULL,
    name text NOT NULL,
    ring text,
    move text,
    stamp uuid NOT NULL DEFAULT gen_random_uuid()
  );

  CREATE TABLE public.buckets_config (
    name text COLLATE "C" PRIMARY KEY,
    index text NOT NULL,
    pre text NOT NULL,
    post text NOT NULL,
    options text NOT NULL,
    mtime timestamptz NOT NULL DEFAULT now(),
    reindex_active text
  );

  CREATE TABLE moray_internal.bucket_changes (
    name text COLLATE "C" PRIMARY KEY,
    change text NOT NULL
  );

  CREATE TABLE moray_internal.put_counters (
    name text COLLATE "C" PRIMARY KEY REFERENCES public.buckets_config ON DELETE CASCADE,
    last bigint NOT NULL DEFAULT 1
  );

  CREATE TABLE moray_internal.moved_keys (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    bucket text NOT NULL,
    key text COLLATE "C" NOT NULL
  );`;

/**
 * See moves/. `setval` could undo a writer's `nextval`, so `advance` holds the sequence against all
 * others, which it needs to do only if the sequence is behind. It then leaves room, to need it seldom.
 */
const MOVE_FUNCTIONS = `
  CREATE FUNCTION moray_internal.note_move() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    IF get_bit(decode(TG_ARGV[1], 'hex'), COALESCE(NEW._vnode, OLD._vnode)) = 1 THEN
      INSERT INTO moray_internal.moved_keys (bucket, key) VALUES (TG_ARGV[0], COALESCE(NEW._key, OLD._key));
    END IF;
    RETURN NULL;
  END $$;

  CREATE FUNCTION moray_internal.advance(sequence regclass, reached bigint) RETURNS void
  LANGUAGE plpgsql SET lock_timeout = '200ms' AS $$
  BEGIN
    IF COALESCE(pg_sequence_last_value(sequence), 0) >= reached THEN RETURN; END IF;
    EXECUTE format('ALTER SEQUENCE %s NO CYCLE', sequence);
    PERFORM setval(sequence, GREATEST(pg_sequence_last_value(sequence), reached + 100000));
  END $$;`;

/** See buckets/catalog.ts. Being STABLE, `expect_stamp` reads in its caller's snapshot. */
const STAMP_FUNCTIONS = `
  CREATE FUNCTION moray_internal.renew_stamp() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    UPDATE moray_internal.shard SET stamp = DEFAULT;
    RETURN NULL;
  END $$;

  CREATE TRIGGER renew_stamp AFTER INSERT OR UPDATE OR DELETE ON public.buckets_config
    EXECUTE FUNCTION moray_internal.renew_stamp();

  CREATE FUNCTION moray_internal.expect_stamp(expected uuid) RETURNS boolean
  LANGUAGE plpgsql STABLE AS $$
  BEGIN
    IF EXISTS (SELECT FROM moray_internal.shard WHERE is_only_row AND stamp = expected) THEN
      RETURN true;
    END IF;
    RAISE 'the buckets or the ring changed during the call' USING ERRCODE = '${CODES.staleCatalog}';
  END $$;`;

/** See writes/locks.ts. */
const LOCK_FUNCTIONS = `
  CREATE FUNCTION moray_internal.lock_id(name text) RETURNS bigint
  LANGUAGE sql IMMUTABLE RETURN hashtextextended(name COLLATE "C", 0);

  CREATE FUNCTION moray_internal.await_lock(name text) RETURNS boolean
  LANGUAGE plpgsql SET lock_timeout = '50ms' AS $$
  BEGIN
    PERFORM pg_advisory_xact_lock(moray_internal.lock_id(name));
    RETURN true;
  EXCEPTION WHEN lock_not_available OR deadlock_detected THEN
    RETURN false;
  END $$;

  CREATE FUNCTION moray_internal.take_locks(
    stamp uuid, shared text[], exclusive text[], OUT missed json, OUT now_ms bigint
  ) LANGUAGE plpgsql AS $$
  DECLARE
    name text;
    names text[] := '{}';
  BEGIN
    FOREACH name IN ARRAY shared LOOP
      CONTINUE WHEN pg_try_advisory_xact_lock_shared(moray_internal.lock_id(name));
      names := names || name;
    END LOOP;
    FOREACH name IN ARRAY exclusive LOOP
      CONTINUE WHEN pg_try_advisory_xact_lock(moray_internal.lock_id(name));
      CONTINUE WHEN CASE WHEN names = '{}' THEN moray_internal.await_lock(name) END;
      names := names || name;
    END LOOP;
    PERFORM moray_internal.expect_stamp(stamp);
    missed := to_json(names);
    now_ms := floor(extract(epoch FROM clock_timestamp()) * 1000);
  END $$;

  CREATE FUNCTION moray_internal.require_locks(stamp uuid, shared text[], exclusive text[])
  RETURNS bigint LANGUAGE plpgsql AS $$
  DECLARE
    taken record := moray_internal.take_locks(stamp, shared, exclusive);
  BEGIN
    IF taken.missed::text = '[]' THEN RETURN taken.now_ms; END IF;
    RAISE 'another transaction holds a lock' USING ERRCODE = '${CODES.lockTimeout}';
  END $$;`;

/**
 * The least text that sorts after everything starting with `prefix`; null if there is none. The
 * last code point, U+10FFFF, carries over; the one after U+D7FF is U+E000.
 */
const PAST_FUNCTION = `
  CREATE FUNCTION moray_internal.past(prefix text) RETURNS text
  LANGUAGE plpgsql IMMUTABLE STRICT AS $$
  DECLARE
    stem text := rtrim(prefix, U&'\\+10FFFF');
    last integer := ascii(right(stem, 1));
  BEGIN
    IF stem = '' THEN RETURN NULL; END IF;
    RETURN left(stem, -1) || chr(CASE last WHEN x'D7FF'::int THEN x'E000'::int ELSE last + 1 END);
  END $$;`;

const HAS_SCHEMA = `EXISTS (SELECT FROM pg_namespace WHERE nspname = 'moray_internal')`;

/** Refuses a server that could give wrong answers, and sets up a database that is still empty. */
export async function admitServer(connection: Connection, shard: string): Promise<void> {
  const [[isStandby, encoding, hasSchema] = []] = await connection.rows({
    text: `SELECT pg_is_in_recovery(), current_setting('server_encoding'), ${HAS_SCHEMA}`,
  });
  if (isStandby === 't') throw new Error('the server is a standby, and moray needs the primary');
  if (encoding !== 'UTF8') {
    throw new Error(`the database is in ${String(encoding)}; create it with ENCODING 'UTF8'`);
  }
  if (hasSchema === 'f') await createSchema(connection, shard);
}

async function createSchema(connection: Connection, shard: string): Promise<void> {
  const [, , [[hasSchema] = []] = []] = await connection.begin([
    { text: 'SET LOCAL lock_timeout = 0' },
    { text: `SELECT pg_advisory_xact_lock(hashtextextended('/schema', 0))` },
    { text: `SELECT ${HAS_SCHEMA}` },
  ]);
  if (hasSchema === 't') return connection.rollBack();
  await connection.commit([
    { text: TABLES + STAMP_FUNCTIONS + LOCK_FUNCTIONS + MOVE_FUNCTIONS + PAST_FUNCTION },
    {
      text: 'INSERT INTO moray_internal.shard (format, name) VALUES ($1, $2)',
      values: [SCHEMA_FORMAT, shard],
    },
  ]);
}
