import type { ReactElement, ReactNode } from 'react';
import { placeKey } from '../../library/page/search.ts';
import { numberText } from '../../library/page/text.ts';
import type { Row } from '../../library/search/rows.ts';
import { Spans } from '../components/Spans.tsx';

/** A hit as it reads: a reference with its title brought out, or a file's name over a passage. */
export function RowText({ row }: { row: Row }): ReactElement {
  const { ref, spans, aside } = row;
  return (
    <div className="hit-text reading">
      {ref.text === '' && <div className="bold">{ref.file}</div>}
      <div dir="auto">
        <Spans spans={spans.map((span) => (span.field === 'T' ? { ...span, bold: true } : span))} />
      </div>
      {aside && (
        <div className="hit-aside">
          <code>%{aside.field}</code> <Spans spans={aside.spans} />
        </div>
      )}
    </div>
  );
}

/** The first few `of` some hits. */
export function SampleRows({ rows, of = 0, label }: { rows: Row[]; of?: number; label?: string }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <ul className="sample-rows" aria-label={label}>
      {rows.map((row) => (
        <li key={placeKey(row.ref)}>
          <RowText row={row} />
        </li>
      ))}
      {of > rows.length && <li className="muted">and {numberText(of - rows.length)} more</li>}
    </ul>
  );
}
