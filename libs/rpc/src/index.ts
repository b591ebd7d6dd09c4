export type * from './call.ts';
export { MultiError } from './errors.ts';
export { connectFast, type FastTarget } from './fast/connection.ts';
export { serveFast } from './fast/server.ts';
export { RpcClient } from './grpc/client.ts';
export { connectGrpc, type GrpcTarget } from './grpc/connection.ts';
export { serveGrpc } from './grpc/server.ts';
export type { ServerOptions } from './server/dispatcher.ts';
export type { RpcServer } from './server/listener.ts';
