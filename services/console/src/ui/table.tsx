import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from './button.tsx';

export interface Column<Row> {
  title: ComponentChildren;
  cell: (row: Row) => ComponentChildren;
  /** `main` takes the spare width, a narrow screen drops `extra`, and `tools` holds buttons. */
  kind?: 'main' | 'extra' | 'number' | 'number extra' | 'tools' | 'pick';
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  keyOf: (row: Row) => string;
  /** Shown when there are no rows. */
  empty?: ComponentChildren;
}

export function Table<Row>({ label, columns, rows, keyOf, empty }: Props<Row>) {
  if (rows.length === 0) return <>{empty}</>;
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {columns.map(({ title, kind }) => (
            <th class={kind}>{kind === 'tools' ? <span class="unseen">{title}</span> : title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={keyOf(row)}>
            {columns.map(({ cell, kind }) => (
              <td class={kind}>{cell(row)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export interface Paging {
  /** Where the current page starts. */
  cursor: string | undefined;
  trail: string[];
  setTrail: (trail: string[]) => void;
}

/** Holds one page at a time, whatever the listing's size. It starts over when `listing` changes. */
export function usePaging(listing = ''): Paging {
  const [state, setState] = useState({ listing, trail: [] as string[] });
  const trail = state.listing === listing ? state.trail : [];
  return { cursor: trail.at(-1), trail, setTrail: (next) => setState({ listing, trail: next }) };
}

export function Pager(props: { paging: Paging; next: string | undefined; summary?: string }) {
  const { paging, next, summary } = props;
  const { trail, setTrail } = paging;
  const hasPages = trail.length > 0 || next !== undefined;
  if (!hasPages && !summary) return null;
  return (
    <footer class="pager">
      <span>{summary}</span>
      {hasPages && (
        <div class="actions">
          <span>Page {trail.length + 1}</span>
          <Button
            icon={ChevronLeft}
            label="Previous page"
            disabled={trail.length === 0}
            onClick={() => setTrail(trail.slice(0, -1))}
          />
          <Button
            icon={ChevronRight}
            label="Next page"
            disabled={next === undefined}
            onClick={() => setTrail([...trail, next ?? ''])}
          />
        </div>
      )}
    </footer>
  );
}
