type Operand = string | number | boolean;

function escape(text: Operand): string {
  return String(text).replaceAll(
    /[\\*()\0]/g,
    (special) => `\\${special.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** Builds LDAP filters. Operands are escaped, so any text matches only itself. */
export const filters = {
  and: (...terms: [string, ...string[]]) => `(&${terms.join('')})`,
  or: (...terms: [string, ...string[]]) => `(|${terms.join('')})`,
  not: (term: string) => `(!${term})`,
  equals: (field: string, value: Operand) => `(${field}=${escape(value)})`,
  atLeast: (field: string, value: Operand) => `(${field}>=${escape(value)})`,
  atMost: (field: string, value: Operand) => `(${field}<=${escape(value)})`,
};
