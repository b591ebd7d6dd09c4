import type { Access, Account, Auth, Caller } from '@mobula/auth';
import type { Settings } from '../config.ts';
import type { Exchange } from './exchange.ts';

export function noteCaller(exchange: Exchange, { account, user }: Caller): void {
  exchange.isOperator = account?.operator === true && !user;
  exchange.notes.caller = account && {
    login: account.login,
    uuid: account.uuid,
    user: user?.login,
  };
}

/** What a request's caller may do in an account. Express believes only trusted proxies. */
export function accessTo(
  { auth, settings }: { auth: Auth; settings: Settings },
  exchange: Exchange,
  caller: Caller,
  owner: Account,
): Promise<Access> {
  const { request } = exchange;
  const { headers, socket } = request;
  return auth.accessTo(owner, caller, {
    sourceIp: ('x-forwarded-for' in headers ? request.ip : socket.remoteAddress) ?? '',
    secure: 'x-forwarded-proto' in headers ? request.secure : 'encrypted' in socket,
    userAgent: headers['user-agent'],
    referer: headers.referer,
    method: request.method,
    region: settings.region,
  });
}
