/**
 * Checks on the shape of JSON. They run on every call at every tier, so they allocate nothing for
 * good input; and their wording is Moray's, which clients match on.
 */

/** Says what is wrong, starting from the value's own name (`.limit should be…`), or nothing. */
export type Shape = (value: unknown) => string | undefined;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const boolean: Shape = (value) =>
  typeof value === 'boolean' ? undefined : ' should be boolean';

export const string: Shape = (value) =>
  typeof value === 'string' ? undefined : ' should be string';

export const number: Shape = (value) =>
  typeof value === 'number' ? undefined : ' should be number';

export const scalar: Shape = (value) =>
  typeof value === 'object' ? ' should be string,number,boolean' : undefined;

export const nonEmptyString: Shape = (value) =>
  value === '' ? ' should NOT be shorter than 1 characters' : string(value);

export const uuid: Shape = (value) =>
  string(value) ?? (UUID.test(value as string) ? undefined : ' should match format "uuid"');

export const array: Shape = (value) => (Array.isArray(value) ? undefined : ' should be array');

export const object: Shape = (value) => {
  if (!isObject(value)) return ' should be object';
  return Object.hasOwn(value, 'hasOwnProperty')
    ? " should NOT have property 'hasOwnProperty'"
    : undefined;
};

export function integer(min: number, max = Number.MAX_SAFE_INTEGER): Shape {
  return (value) => {
    if (typeof value !== 'number' || !Number.isInteger(value)) return ' should be integer';
    if (value < min) return ` should be >= ${min}`;
    return value > max ? ` should be <= ${max}` : undefined;
  };
}

export function oneOf(allowed: readonly string[], shown = allowed): Shape {
  const list = shown.map((choice) => `"${choice}"`).join(', ');
  const problem = ` should be equal to one of the allowed values (${list})`;
  return (value) => (allowed.includes(value as string) ? undefined : problem);
}

export function nullable(shape: Shape): Shape {
  return (value) => (value === null ? undefined : shape(value));
}

export function arrayOf(element: Shape): Shape {
  return (value) => {
    if (!Array.isArray(value)) return array(value);
    for (let i = 0; i < value.length; i++) {
      const problem = element(value[i]);
      if (problem) return `[${i}]${problem}`;
    }
    return undefined;
  };
}

/** An object whose properties are checked by name. `other` checks those that are not listed. */
export function objectOf(
  properties: Record<string, Shape>,
  { required = [], other }: { required?: string[]; other?: Shape } = {},
): Shape {
  const shapes = new Map(Object.entries(properties));
  return (value) => {
    if (!isObject(value)) return object(value);
    for (const name of required) {
      if (value[name] === undefined) return ` should have required property '${name}'`;
    }
    for (const name in value) {
      const problem = (shapes.get(name) ?? other)?.(value[name]);
      if (problem) return `.${name}${problem}`;
    }
    return object(value);
  };
}
