// What stands in for content that is absent, late or refused.
import type { UseQueryResult } from '@tanstack/preact-query';
import { CloudOff, Lock, type LucideIcon, SearchX, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { ApiError, hasStatus } from '../api/http.ts';
import { href } from '../shell/router.ts';
import { useSession } from '../shell/session.ts';
import { Button } from './button.tsx';
import { Callout } from './form.tsx';
import { explain } from './toasts.tsx';

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Empty({ icon: Icon, title, actions, children }: EmptyProps) {
  return (
    <div class="empty">
      <Icon />
      <h3>{title}</h3>
      {children && <p>{children}</p>}
      {actions && <div class="actions">{actions}</div>}
    </div>
  );
}

interface LoadedProps<Data> {
  query: Pick<UseQueryResult<Data>, 'data' | 'error'> & { refetch: () => unknown };
  /** Offered beside a failure. */
  wayOut?: ComponentChildren;
  children: (data: Data) => ComponentChildren;
}

/** Data that can no longer be read for a passing reason stays, and is said to be old. */
export function Loaded<Data>({ query, wayOut, children }: LoadedProps<Data>) {
  const { data, error, refetch } = query;
  if (error && (data === undefined || hasStatus(error, 403, 404))) {
    return (
      <Failure error={error}>
        {wayOut}
        <Button onClick={refetch}>Try again</Button>
      </Failure>
    );
  }
  if (data === undefined) return <Loading />;
  return (
    <>
      {error && <Callout tone="warn">This may be out of date. {explain(error)}</Callout>}
      {children(data)}
    </>
  );
}

export function Loading() {
  return (
    <div class="skeleton" role="status" aria-label="Loading">
      <div />
      <div />
      <div />
    </div>
  );
}

function Failure({ error, children }: { error: Error; children: ComponentChildren }) {
  const { operator } = useSession();
  const { status = 500, requestId } = error instanceof ApiError ? error : {};
  const [icon, title] = headline(status);
  const id = status >= 500 ? requestId : undefined;
  return (
    <div role="alert">
      <Empty icon={icon} title={title} actions={children}>
        {explain(error)}
        {id && <small>Request {operator ? <a href={href(['trace', id])}>{id}</a> : id}</small>}
      </Empty>
    </div>
  );
}

function headline(status: number): [LucideIcon, string] {
  if (status === 403) return [Lock, 'You do not have access'];
  if (status === 404) return [SearchX, 'Not found'];
  if (status === 0 || status === 503) return [CloudOff, 'The cluster cannot answer just now'];
  return [TriangleAlert, 'That did not work'];
}
