import type { Access, Account, Auth, Caller, Provenance } from '@mobula/auth';
import type { Settings } from '../config.ts';
import type { Exchange } from './exchange.ts';
import type { Intake } from './intake.ts';

/** All who do not sign count as one tenant. No login has a space. */
const NOBODY = 'the anonymous caller';

/** Notes who is calling. The promise, if there is one, waits for their turn or refuses them. */
export function admitCaller(
  { intake }: { intake: Intake },
  exchange: Exchange,
  { account, user }: Caller,
): Promise<void> | undefined {
  exchange.isOperator = account?.operator === true && !user;
  exchange.notes.caller = account && {
    login: account.login,
    uuid: account.uuid,
    user: user?.login,
  };
  const now = performance.now();
  exchange.identifiedAtMs ??= now;

  const turn = exchange.ticket && intake.throttle.admit(exchange.ticket, account?.login ?? NOBODY);
  if (turn) exchange.notes.throttled = true;
  return turn?.finally(() => (exchange.queuedMs += performance.now() - now));
}

/** How a request arrived. Express believes only trusted proxies. */
export function provenanceOf({ request }: Exchange): Provenance {
  const { headers, socket } = request;
  return {
    sourceIp: ('x-forwarded-for' in headers ? request.ip : socket.remoteAddress) ?? '',
    secure: 'x-forwarded-proto' in headers ? request.secure : 'encrypted' in socket,
  };
}

/** What a request's caller may do in an account. */
export function accessTo(
  { auth, settings }: { auth: Auth; settings: Settings },
  exchange: Exchange,
  caller: Caller,
  owner: Account,
): Promise<Access> {
  const { request } = exchange;
  const { headers } = request;
  const { sourceIp, secure } = provenanceOf(exchange);
  return auth.accessTo(owner, caller, {
    sourceIp,
    secure,
    userAgent: headers['user-agent'],
    referer: headers.referer,
    method: request.method,
    region: settings.region,
  });
}
