import { parsePublicKey, type PublicKey } from '@mobula/auth';
import { NamedError, readTextFile } from '@mobula/runtime';
import {
  createPrivateKey,
  createPublicKey,
  generateKeyPair,
  type KeyObject,
  sign,
} from 'node:crypto';
import { promisify } from 'node:util';
import sshpk from 'sshpk';

/** RSA, since it is the one kind that every stock client and the curl recipe can sign with. */
const GENERATED_RSA_BITS = 2048;

/** A private key that this process holds. */
export class SigningKey {
  readonly publicKey: PublicKey;

  private constructor(private readonly privateKey: KeyObject) {
    const pem = createPublicKey(privateKey).export({ type: 'spki', format: 'pem' });
    this.publicKey = parsePublicKey(pem.toString());
  }

  static async generate(): Promise<SigningKey> {
    const pair = await promisify(generateKeyPair)('rsa', { modulusLength: GENERATED_RSA_BITS });
    return new SigningKey(pair.privateKey);
  }

  /** Reads PEM or OpenSSH's format. */
  static async read(file: string): Promise<SigningKey> {
    const text = await readTextFile(file);
    try {
      const pem = text.includes('BEGIN OPENSSH')
        ? sshpk.parsePrivateKey(text).toString('pkcs8')
        : text;
      return new SigningKey(createPrivateKey(pem));
    } catch {
      // The parser's own error could quote the key.
      throw new NamedError(
        'KeyFileError',
        `${file} is not an RSA, ECDSA or Ed25519 private key without a passphrase`,
      );
    }
  }

  /** As `BEGIN RSA PRIVATE KEY`, the only form that ruby-manta reads. */
  toPem(): string {
    return this.privateKey.export({ type: 'pkcs1', format: 'pem' }).toString();
  }

  /** The `Authorization` value that signs these headers as `login`. */
  authorization(login: string, headers: Record<string, string>): string {
    const [name, hash] = algorithmFor(this.privateKey);
    const text = Object.entries(headers).map(([header, value]) => `${header}: ${value}`);
    const signature = sign(hash, Buffer.from(text.join('\n')), this.privateKey);
    return (
      `Signature keyId="/${login}/keys/${this.publicKey.fingerprint}",algorithm="${name}",` +
      `headers="${Object.keys(headers).join(' ')}",signature="${signature.toString('base64')}"`
    );
  }
}

function algorithmFor({ asymmetricKeyType }: KeyObject): [name: string, hash: string | null] {
  if (asymmetricKeyType === 'ed25519') return ['ed25519-sha512', null];
  return [asymmetricKeyType === 'ec' ? 'ecdsa-sha256' : 'rsa-sha256', 'sha256'];
}
