import { LRUCache } from 'lru-cache';
import type { AccountCache } from '../accounts/account-cache.ts';
import { accountBlocked, type Caller, NOBODY } from '../caller.ts';
import { AuthError, S3AuthError } from '../errors.ts';
import { type AccessKeySecrets, loginIn } from './access-keys.ts';
import type { HmacKey } from './hmac-key.ts';
import { readV2Header, readV2Query, signV2, type V2Claim } from './signature-v2.ts';
import * as v4 from './signature-v4.ts';

const MAX_CACHED_SIGNING_KEYS = 10_000;

export interface S3Caller {
  caller: Caller;
  /** For a body whose chunks are signed. */
  chunks?: v4.ChunkVerifier;
}

/** Works out who made an S3 request. */
export class S3Authenticator {
  /** Each takes five HMACs to derive, and serves for a day. */
  private readonly signingKeys = new LRUCache<string, HmacKey>({ max: MAX_CACHED_SIGNING_KEYS });

  private readonly logins = new LRUCache<string, string>({
    max: MAX_CACHED_SIGNING_KEYS,
    memoMethod: (id) => loginIn(id) ?? '',
    maxSize: 2 ** 20,
    sizeCalculation: (_login, id) => id.length,
  });

  constructor(
    private readonly accounts: AccountCache,
    private readonly secrets: AccessKeySecrets,
  ) {}

  /** `hashBody` is for clients such as curl, which sign the body's hash without sending it. */
  async authenticate(request: v4.S3Request, hashBody: () => Promise<string>): Promise<S3Caller> {
    const { headers, query } = request;
    const authorization = headers.get('authorization');
    const payloadHash = headers.get('x-amz-content-sha256');
    const nowMs = Date.now();

    if (authorization?.startsWith(`${v4.ALGORITHM} `)) {
      return this.byV4(
        request,
        v4.readV4Header(request, authorization, nowMs),
        payloadHash ?? hashBody,
      );
    }
    if (authorization?.startsWith('AWS '))
      return this.byV2(readV2Header(request, authorization, nowMs));
    if (authorization)
      throw new S3AuthError('InvalidArgument', `Authorization must begin with ${v4.ALGORITHM}`);
    if (query.has('X-Amz-Algorithm') || query.has('X-Amz-Signature')) {
      const isSigned = query.get('X-Amz-SignedHeaders')?.includes('x-amz-content-sha256');
      const hash =
        (isSigned ? payloadHash : query.get('X-Amz-Content-Sha256')) ?? 'UNSIGNED-PAYLOAD';
      return this.byV4(request, v4.readV4Query(request, nowMs), hash);
    }
    return query.has('AWSAccessKeyId')
      ? this.byV2(readV2Query(request, nowMs))
      : { caller: NOBODY };
  }

  /** For a browser's POST, which signs its policy. `fields` has lower-case names. */
  async authenticateForm(fields: ReadonlyMap<string, string>): Promise<Caller> {
    const policy = fields.get('policy');
    const credential = v4.parseCredential(fields.get('x-amz-credential'));
    const keyId = credential?.keyId ?? fields.get('awsaccesskeyid');
    const signature = fields.get(credential ? 'x-amz-signature' : 'signature');
    if ((policy ?? keyId ?? signature) === undefined) return NOBODY;
    if (!policy || !keyId || !signature) {
      throw new S3AuthError(
        'InvalidArgument',
        'a signed form needs a policy, a credential and a signature',
      );
    }
    if (!credential) return (await this.byV2({ keyId, signature, texts: [policy] })).caller;
    const caller = await this.holderOf(keyId);
    v4.requireSame(signature, this.signingKey(credential).sign(policy));
    return caller;
  }

  private async byV4(
    request: v4.S3Request,
    claim: v4.V4Claim,
    hash: string | (() => Promise<string>),
  ): Promise<S3Caller> {
    const caller = await this.holderOf(claim.keyId);
    const verify = (payloadHash: string) => ({
      caller,
      chunks: v4.verifyV4(request, claim, this.signingKey(claim), payloadHash),
    });
    if (typeof hash === 'string') return verify(hash);
    try {
      // Before version 8, curl signs a file that it streams as if it were empty.
      return verify(v4.EMPTY_SHA256);
    } catch {
      return verify(await hash());
    }
  }

  private async byV2({ keyId, signature, texts }: V2Claim): Promise<S3Caller> {
    const caller = await this.holderOf(keyId);
    const secret = this.secrets.of(keyId);
    v4.requireSame(signature, ...texts.map((text) => signV2(secret, text)));
    return { caller };
  }

  private signingKey({ keyId, scope }: { keyId: string; scope: string }): HmacKey {
    const name = `${keyId}/${scope}`;
    let key = this.signingKeys.get(name);
    if (!key) this.signingKeys.set(name, (key = v4.signingKey(this.secrets.of(keyId), scope)));
    return key;
  }

  /** S3 has no way to choose roles, so a caller acts in its default ones. */
  private async holderOf(id: string): Promise<Caller> {
    try {
      return await this.accounts.ask(
        this.logins.memo(id),
        ({ account, accessKeys, users }): Caller => {
          const key = accessKeys.get(id);
          if (!key) throw new AuthError('KeyDoesNotExist', id);
          if (account.blocked) throw accountBlocked(account);
          const user = key.user === undefined ? undefined : users.get(key.user);
          const keyId = { account: account.login, user: key.user, fingerprint: id };
          const credential = { kind: 'access-key' as const, keyId, roles: { names: [] } };
          return { account, user: user && { uuid: user.uuid, login: user.login }, credential };
        },
      );
    } catch (error) {
      if (!(error instanceof AuthError) || error.code === 'AccountBlocked') throw error;
      throw new S3AuthError(
        'InvalidAccessKeyId',
        'there is no such access key; see "mobula access-key list"',
      );
    }
  }
}
