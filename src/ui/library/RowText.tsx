import type { ReactElement } from 'react';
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
