import type { ReactElement } from 'react';
import { numberText } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import type { Citation } from '../../library/search/citation.ts';
import { navigate } from '../app/route.ts';
import { copyText } from '../app/transfer.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { useSettled } from '../components/hooks.ts';
import { LONGEST_SHOWN } from './RawRecord.tsx';

/** A citation is worked out only for a record that stays selected this long, in milliseconds. */
const PAUSE = 120;

function CitationNote({ citation }: { citation: Citation }): ReactElement | null {
  const { isInline, otherMatch: other, forGnu } = citation;
  if (forGnu) {
    return (
      <p>
        GNU refer reads only ASCII letters and digits, and by those cannot single this record out. For GNU
        refer,{' '}
        <Button className="link" onClick={() => copyText(forGnu, 'Inline record copied')}>
          copy it as an inline record
        </Button>
        .
      </p>
    );
  }
  if (!isInline) return null;
  if (!other) return <p>This record has no word to search for, so the citation holds the record itself.</p>;
  const show = (): void => navigate('library', { q: '', file: other.file, line: String(other.line) });
  return (
    <p>
      No query finds this record alone: the one at{' '}
      <Button className="link" onClick={show}>
        {other.file}, line {numberText(other.line)}
      </Button>{' '}
      has all its words. So the citation holds the record itself. To cite it by a query, give it a keyword of
      its own (<code>%K</code>), or merge the two.
    </p>
  );
}

export function HowToCite({ record }: { record: RecordRef }): ReactElement | undefined {
  // What singles a record out depends on all the others.
  const version = useStatus((status) => `${status.indexVersion} ${status.databaseVersion}`);
  const { file, start, text } = useSettled(record, PAUSE);
  // A failure is passed over: nothing depends on this, and Copy citation reports its own.
  const { data } = useQuery(
    async () => ({ text, citation: await worker.search.previewCitation({ file, start, text }) }),
    [file, start, text, version],
  );
  const [citation, isStale] = [data?.citation, data?.text !== record.text];
  return (
    citation && (
      <div className={isStale ? 'pane-part stale' : 'pane-part'}>
        <h3 className="eyebrow">To cite it</h3>
        <CitationNote citation={citation} />
        <pre className="source">{citation.text.slice(0, LONGEST_SHOWN)}</pre>
      </div>
    )
  );
}
