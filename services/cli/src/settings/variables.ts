/** Every setting has a variable: `s3Port` is `MOBULA_S3_PORT`, or the file that `MOBULA_S3_PORT_FILE` names. */
import { asError, NamedError, readTextFile } from '@mobula/runtime';
import * as z from 'zod';

/** The settings of `schema` that the environment gives, typed but not yet validated. */
export async function settingsInEnvironment(
  schema: z.ZodObject,
  env: NodeJS.ProcessEnv = process.env,
): Promise<Record<string, unknown>> {
  const { properties = {} } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const settings: Record<string, unknown> = {};
  for (const [key, property] of Object.entries(properties)) {
    const name = `MOBULA_${key.replaceAll(/(?<=[a-z\d])(?=[A-Z])/g, '_').toUpperCase()}`;
    const text = await readVariable(name, env);
    if (text !== undefined) settings[key] = interpret(name, text, typeOf(property, text));
  }
  return settings;
}

/** An empty variable counts as unset, which is all that a compose file can do to one. */
async function readVariable(name: string, env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const [value, file] = [env[name], env[`${name}_FILE`]];
  if (!file) return value || undefined;
  if (value) throw new NamedError('ConfigError', `both ${name} and ${name}_FILE are set; keep one`);
  return (await readTextFile(file)).trimEnd();
}

/** A setting that takes one URL or a list has a list if a second URL follows a comma. */
function typeOf(property: z.core.JSONSchema.JSONSchema | boolean, text: string): unknown {
  if (typeof property === 'boolean') return undefined;
  const mayBeList = property.anyOf?.some(({ type }) => type === 'array');
  return mayBeList && /,\s*\w+:\/\//.test(text) ? 'array' : property.type;
}

function interpret(name: string, text: string, type: unknown): unknown {
  if (type === 'string') return text;
  if (type === 'array' && !/^\[\s*["{\]]/.test(text))
    return text.split(',').map((item) => item.trim());
  try {
    return JSON.parse(text);
  } catch (error) {
    // The schema has better words for a bad number or boolean.
    if (type !== 'object' && type !== 'array') return text;
    throw new NamedError('ConfigError', `${name} is not JSON: ${asError(error).message}`);
  }
}
