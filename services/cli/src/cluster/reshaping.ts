import { NamedError, parseConfig } from '@mobula/runtime';
import { type MakoSpec, type Spec, specSchema } from './spec.ts';

/** A change to the spec of a running cluster. Each may be repeated. */
export type Reshaping =
  { command: 'add-mako'; mako: MakoSpec } | { command: 'remove-mako'; name: string };

export function reshape(spec: Spec, change: Reshaping): Spec {
  return parseConfig(specSchema, { ...spec, makos: makosAfter(spec, change) }, 'the new spec');
}

function makosAfter({ makos }: Spec, change: Reshaping): MakoSpec[] {
  if (change.command === 'remove-mako') return makos.filter(({ name }) => name !== change.name);

  const { mako } = change;
  const existing = makos.find(({ name }) => name === mako.name);
  if (!existing) return [...makos, mako];
  const differs = (['datacenter', 'dataDir'] as const).find(
    (key) => mako[key] && mako[key] !== existing[key],
  );
  if (differs === undefined) return makos;
  throw new NamedError('ConfigError', `${existing.name} exists already, with another ${differs}`);
}
