import type { ReactElement } from 'react';
import './merging.css';

/** One of two versions of some lines, with those that the other lacks marked. */
export function Version({ text, other }: { text: string; other: string }): ReactElement {
  if (text === '') return <span className="source version-absent muted">Not there</span>;
  const shared = new Set(other.split('\n'));
  return (
    <code className="source version-text">
      {text.split(/(?<=\n)/).map((line, at) =>
        // biome-ignore lint/suspicious/noArrayIndexKey: two lines may be alike
        shared.has(line.replace(/\n$/, '')) ? line : <mark key={at}>{line}</mark>,
      )}
    </code>
  );
}
