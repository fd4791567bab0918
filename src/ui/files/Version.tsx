import type { ReactElement, ReactNode } from 'react';
import './merging.css';

/** Some lines, with those that another text lacks marked. */
export function MarkedLines({ text, other }: { text: string; other: string }): ReactNode {
  const shared = new Set(other.split('\n'));
  return text.split(/(?<=\n)/).map((line, at) =>
    // biome-ignore lint/suspicious/noArrayIndexKey: two lines may be alike
    shared.has(line.replace(/\n$/, '')) ? line : <mark key={at}>{line}</mark>,
  );
}

/** One of two versions of some lines. */
export function Version({ text, other }: { text: string; other: string }): ReactElement {
  if (text === '') return <span className="source version-absent muted">Not there</span>;
  return (
    <code className="source version-text">
      <MarkedLines text={text} other={other} />
    </code>
  );
}
