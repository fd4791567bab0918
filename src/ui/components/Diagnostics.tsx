import type { ReactElement, ReactNode } from 'react';
import type { Diagnostic } from '../../core/diagnostic.ts';

const SHOWN = 200;

/** A plain list of diagnostics, each with its place. */
export function Diagnostics({ label, items }: { label: string; items: readonly Diagnostic[] }): ReactElement {
  return (
    <ul className="problems" aria-label={label}>
      {items.slice(0, SHOWN).map(({ file, line, severity, message }, at) => {
        const place = [file, line && `line ${line}`].filter(Boolean).join(', ');
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: two diagnostics may be alike
          <li key={at}>
            {place && <span className={`problem-place ${severity}`}>{place}: </span>}
            <span className={place ? undefined : severity}>{message}</span>
          </li>
        );
      })}
      {items.length > SHOWN && <li className="muted">and {items.length - SHOWN} more</li>}
    </ul>
  );
}

/** The fields of an import that refer has no letter for. */
export function Unplaced({ of }: { of: readonly { field: string; count: number }[] }): ReactNode {
  const fields = of.map(({ field, count }) => `${field} (${count})`).join(', ');
  return fields && <p className="muted">Kept among the details (%Y): {fields}.</p>;
}
