export * from './checksum.ts';
export * from './client.ts';
export type { Download } from './download.ts';
export * from './frame.ts';
export * from './protocol.ts';
export { join } from './reply.ts';
export * from './storage-table.ts';
