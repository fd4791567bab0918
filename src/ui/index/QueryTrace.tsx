import type { ReactElement, ReactNode } from 'react';
import type { TracedWord } from '../../core/index/hunt/trace.ts';
import { numberText, plural } from '../../library/page/text.ts';
import type { ShownTrace } from '../../library/services/inspect.ts';
import { ColumnHeads } from '../components/controls.tsx';
import { sizeText } from '../files/words.ts';
import { SampleRows } from '../library/RowText.tsx';

function Step({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <li>
      <h3>{title}</h3>
      {children}
    </li>
  );
}

function KeyTable({ words }: { words: readonly TracedWord[] }): ReactElement {
  const distinct = [...new Map(words.map((traced) => [traced.word, traced])).values()];
  return (
    <table className="index-table trace-keys">
      <ColumnHeads of={['Word', 'Key', 'Code', 'Postings']} />
      {distinct.map(({ word, keys }) => (
        <tbody key={word}>
          {keys.length === 0 && (
            <tr>
              <th scope="row">{word}</th>
              <td className="muted" colSpan={3}>
                no key: short, common or a number
              </td>
            </tr>
          )}
          {keys.map(({ key, code, postings }, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a word may have the same key twice
            <tr key={at}>
              <th scope="row">{at === 0 && word}</th>
              <td>
                <code>{key}</code>
              </td>
              <td>{code}</td>
              <td>{numberText(postings)}</td>
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}

/** How one query was answered, step by step. */
export function QueryTrace({ trace, isStale }: { trace: ShownTrace; isStale: boolean }): ReactElement {
  const { words, candidates, falseDrops, scannedBytes, hits } = trace;
  const hasKeys = words.some(({ keys }) => keys.length > 0);
  const allHits = hits.ascii + hits.unicode + hits.folded;
  const kinds = [
    hits.ascii > 0 && `${numberText(hits.ascii)} as typed`,
    hits.unicode > 0 && `${numberText(hits.unicode)} with accents and troff escapes read`,
    hits.folded > 0 && `${numberText(hits.folded)} with accents ignored`,
  ].filter(Boolean);
  return (
    <ol className="trace" aria-label="Steps of the search" aria-busy={isStale}>
      <Step title="Keys, codes and postings">
        <p>A word’s first six characters are its key. The key hashes to a code, whose list posts records.</p>
        <KeyTable words={words} />
      </Step>
      <Step title={plural(candidates, 'candidate')}>
        <p>
          {hasKeys ? 'The records that are in every list. ' : 'With no key, the index cannot help. '}
          {scannedBytes > 0 &&
            `${sizeText(scannedBytes)} of ${hasKeys ? 'changed ' : ''}text had to be read from end to end.`}
        </p>
      </Step>
      <Step title={plural(falseDrops, 'false drop')}>
        <p>
          Candidates whose text lacks a word: the word has no key, or shares its key or its code with another.
        </p>
        <SampleRows rows={trace.firstFalseDrops} of={falseDrops} />
      </Step>
      <Step title={plural(allHits, 'hit')}>
        {allHits > hits.ascii && <p>{kinds.join(', ')}. A citation takes only the first kind.</p>}
        <SampleRows rows={trace.firstHits} of={allHits} />
      </Step>
    </ol>
  );
}
