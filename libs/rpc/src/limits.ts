/**
 * The limits that both ends of a connection must know. Budgets count characters of JSON, which
 * cost nothing to measure; only the size of a single payload is exact.
 */
const MIB = 1024 * 1024;

export const MAX_ARGUMENTS_BYTES = 16 * MIB;

/** Larger, so that whatever could be stored can be read back inside its record. */
export const MAX_RESULT_BYTES = 32 * MIB;

export const MAX_CALLS_PER_CONNECTION = 8192;

/** How far one call's results may run ahead of their reader. */
export const WINDOW_CHARS = MIB;

/** Fast's limit. gRPC keeps to it too, and both then start again from 1. */
export const MAX_CALL_ID = 2 ** 31 - 1;
