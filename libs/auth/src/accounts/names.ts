import { ManagementError, quote } from '../errors.ts';

const MAX_NAME_LENGTH = 64;
const NAME = new RegExp(`^[a-zA-Z][\\w.@-]{1,${MAX_NAME_LENGTH - 1}}$`);

/** Top-level paths that the Manta API keeps for itself. */
const RESERVED_LOGINS = ['ping', 'docs', 'crossdomain.xml'];

/** Accounts, subusers, roles and policies all have names that are safe in paths and headers. */
export function isName(text: string): boolean {
  return NAME.test(text);
}

export function checkName(what: string, name: string): void {
  if (isName(name)) return;
  throw new ManagementError(
    'InvalidArgument',
    `${quote(name)} cannot name ${what}: use 2 to ${MAX_NAME_LENGTH} letters, digits and _ - . @, ` +
      'starting with a letter',
  );
}

export function checkLogin(login: string): void {
  checkName('an account', login);
  if (!RESERVED_LOGINS.includes(login)) return;
  throw new ManagementError(
    'InvalidArgument',
    `${quote(login)} cannot name an account, since /${login} is part of the API; choose another`,
  );
}
