// What pages are laid out with.
import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';

export type Tone = 'good' | 'warn' | 'bad' | 'busy' | 'plain';

interface SectionProps {
  title: string;
  about?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

/** `heading` is shown in place of the title, which still names the tab. */
export function Page(props: SectionProps & { heading?: ComponentChildren }) {
  const { title, heading, about, actions, children } = props;
  useEffect(() => void (document.title = `${title} · Mobula`), [title]);
  return (
    <div class="page">
      <header>
        <div>
          {heading ?? <h1>{title}</h1>}
          {about && <p>{about}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

export function Card({ title, about, actions, children }: SectionProps) {
  return (
    <section class="card" aria-label={title}>
      <header>
        <div>
          <h2>{title}</h2>
          {about && <p>{about}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ComponentChildren }) {
  return <span class={`badge ${tone}`}>{children}</span>;
}

/** `fraction` is from 0 to 1, or undefined while it is not known. */
export function Meter(props: { label: string; fraction: number | undefined; tone?: Tone }) {
  const { label, fraction, tone = 'busy' } = props;
  return (
    <div
      class={`meter ${tone} ${fraction === undefined ? 'unknown' : ''}`}
      role="progressbar"
      aria-label={label}
      aria-valuenow={fraction === undefined ? undefined : Math.round(100 * Math.min(fraction, 1))}
    >
      <div style={{ width: `${100 * Math.min(fraction ?? 0.3, 1)}%` }} />
    </div>
  );
}

export function Stat(props: { label: string; value: string; children?: ComponentChildren }) {
  return (
    <section class="card stat" aria-label={props.label}>
      <h2>{props.label}</h2>
      <strong>{props.value}</strong>
      {props.children}
    </section>
  );
}

/** Leaves out the facts that have no value. */
export function Facts({ facts }: { facts: [name: string, value: ComponentChildren][] }) {
  return (
    <dl class="facts">
      {facts.map(
        ([name, value]) =>
          Boolean(value) && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** The last crumb is the page itself. */
export function Crumbs({ crumbs }: { crumbs: { text: string; href?: string }[] }) {
  return (
    <nav class="crumbs" aria-label="Breadcrumbs">
      {crumbs.slice(0, -1).map(({ text, href }) => (
        <a href={href}>{text}</a>
      ))}
      <h1>{crumbs.at(-1)?.text}</h1>
    </nav>
  );
}

/** For a meter of something that can run out. */
export function toneOfUse(fraction: number): Tone {
  return fraction >= 0.95 ? 'bad' : fraction >= 0.8 ? 'warn' : 'busy';
}
