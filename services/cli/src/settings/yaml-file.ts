import { asError, NamedError, readTextFile } from '@mobula/runtime';

/** Reads YAML, and so JSON too. An empty file gives null. */
export async function readYamlFile(path: string): Promise<unknown> {
  const text = await readTextFile(path);
  const { default: yaml } = await import('yaml');
  try {
    return yaml.parse(text, { logLevel: 'error' });
  } catch (error) {
    throw new NamedError('ConfigError', `${path} is not YAML or JSON: ${asError(error).message}`);
  }
}
