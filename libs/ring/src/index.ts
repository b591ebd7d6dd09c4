export * from './ring.ts';
export * from './vnode.ts';
