import { Fragment, type ReactElement } from 'react';

/** Of a longer record only the start is drawn, in UTF-16 units. */
export const LONGEST_SHOWN = 20_000;

export function RawRecord({ text }: { text: string }): ReactElement {
  const pieces = text
    .slice(0, LONGEST_SHOWN)
    .trimEnd()
    .split(/^(%%?\S)/mu);
  return (
    <pre className="source raw-record">
      {pieces.map((piece, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: pieces have no identity but their place
        <Fragment key={at}>{at % 2 === 1 ? <b>{piece}</b> : piece}</Fragment>
      ))}
      {text.length > LONGEST_SHOWN && '…'}
    </pre>
  );
}
