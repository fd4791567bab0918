import type { ReactElement } from 'react';
import type { Question } from '../../library/search/question.ts';
import type { Suggestions } from '../../library/search/suggestions.ts';
import { useFiles } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { SampleRows } from './RowText.tsx';
import { setFile, setScope, setText, TEXT_KINDS } from './use-question.ts';
import { useVersion } from './use-results.ts';

interface NoHitsProps {
  question: Question;
  /** Called as an offer is taken up, and so goes away with the focus. */
  onLeave(): void;
}

function Offers({ corrections, lacking, take }: Suggestions & { take(text: string): void }): ReactElement {
  return (
    <>
      {corrections.length > 0 && (
        <p className="reading">
          Did you mean{' '}
          {corrections.map((text, at) => (
            <span key={text}>
              {at > 0 && ' or '}
              <Button className="link" onClick={() => take(text)}>
                {text}
              </Button>
            </span>
          ))}
          ?
        </p>
      )}
      {lacking.map(({ word, text, rows, count, hasMore }) => (
        <div key={text}>
          <p>
            <Button className="link" onClick={() => take(text)}>
              Without “{word}”
            </Button>
            <span className="muted">
              {' '}
              finds {count}
              {hasMore && ' or more'}
            </span>
          </p>
          <SampleRows rows={rows} label={`Lacking only ${word}`} />
        </div>
      ))}
    </>
  );
}

/** What stands in for the results of a search that finds nothing. */
export function NoHits({ question, onLeave }: NoHitsProps): ReactElement {
  const { scope, file } = question;
  const { data, isStale } = useQuery(() => worker.search.suggest(question), [question, useVersion(question)]);
  const hasTexts = useFiles(...TEXT_KINDS).length > 0;
  const leave = (change: () => void): void => {
    change();
    onLeave();
  };
  return (
    <div className="no-hits stack scrolls" aria-live="polite">
      <h2>No {scope === 'texts' ? 'document' : 'reference'} matches</h2>
      {data && !isStale && <Offers {...data} take={(text) => leave(() => setText(text))} />}
      <div className="row">
        {file && <Button onClick={() => leave(() => setFile(undefined))}>Look in all files</Button>}
        {hasTexts && (
          <Button onClick={() => leave(() => setScope(scope === 'texts' ? 'references' : 'texts'))}>
            Look in {scope === 'texts' ? 'references' : 'documents'}
          </Button>
        )}
      </div>
    </div>
  );
}

/** What stands in for the results when there is nothing to search. */
export function NoRecords({ file }: { file?: string }): ReactElement {
  return (
    <div className="no-hits stack scrolls">
      <h2>No references {file ? `in ${file}` : 'yet'}</h2>
      <p className="reading">
        Drop a refer database, or a BibTeX, RIS or EndNote file, anywhere on this page. Or add a reference by
        hand, or paste some.
      </p>
    </div>
  );
}
