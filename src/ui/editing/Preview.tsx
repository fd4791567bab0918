import type { ReactElement } from 'react';
import { checkRecord, recordTexts, referenceSpans } from '../../library/page/records.ts';
import { placeKey } from '../../library/page/search.ts';
import { encodeUtf8 } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Spans } from '../components/Spans.tsx';

/** A record's clean text, set as in the list of results. */
export function Reference({ text }: { text: string }): ReactElement {
  return (
    <p className="reading">
      <Spans spans={referenceSpans(text)} />
    </p>
  );
}

function LikelyDuplicates({ text, self }: { text: string; self?: RecordRef }): ReactElement {
  const version = useStatus((status) => status.databaseVersion);
  const { data: duplicates = [] } = useQuery(
    () => worker.editing.duplicatesOf(text, self),
    [text, self, version],
  );
  return (
    <div className="stack" aria-live="polite">
      {duplicates.map((other) => (
        <div key={placeKey(other)} className="record-note">
          <strong className="warning">Likely a duplicate of this, in {other.file}:</strong>
          <Reference text={other.text} />
        </div>
      ))}
    </div>
  );
}

interface PreviewProps {
  text: string;
  self?: RecordRef;
  showsSource: boolean;
  onFix(text: string): void;
}

/** How a record that is being typed will read, and what is wrong with it. */
export function Preview({ text, self, showsSource, onFix }: PreviewProps): ReactElement {
  const records = [...recordTexts(encodeUtf8(text))];
  const [first] = records;
  // An empty box is plain to see, and a record that is half typed has many.
  const findings =
    records.length === 1 ? checkRecord(text).filter(({ code }) => !code.startsWith('no-')) : [];
  return (
    <section className="record-preview stack" aria-label="Preview">
      <h3 className="eyebrow">Preview</h3>
      {first ? <Reference text={first} /> : <p className="muted">The reference appears here as you type.</p>}
      {first && <LikelyDuplicates text={first} self={self} />}
      {records.length > 1 && (
        <p className="record-note">Blank lines divide this into {records.length} records.</p>
      )}
      {findings.map(({ code, line, message, fix }) => (
        <div key={`${code} ${line}`} className="record-note">
          <p>{message}</p>
          {fix && (
            <Button className="fix" onClick={() => onFix(fix.apply(text))}>
              {fix.label}
            </Button>
          )}
        </div>
      ))}
      {showsSource && first && <pre className="source">{text}</pre>}
    </section>
  );
}
