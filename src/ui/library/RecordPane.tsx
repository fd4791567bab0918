import { lazy, type ReactElement, Suspense, useState } from 'react';
import { numberText } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { RecordActions } from '../editing/controls.tsx';
import { CitedIn } from './CitedIn.tsx';
import { copyCitation } from './citing.ts';
import { HowToCite } from './HowToCite.tsx';
import { RawRecord } from './RawRecord.tsx';
import { Details, ReferenceHead, Texts } from './Reference.tsx';
import { Tags } from './Tags.tsx';

const AttachedFile = lazy(async () => ({ default: (await import('./AttachedFile.tsx')).AttachedFile }));
const FormattedReference = lazy(async () => ({
  default: (await import('../formatted/FormattedReference.tsx')).FormattedReference,
}));

interface RecordPaneProps {
  record: RecordRef;
  onEdited(record: RecordRef): void;
}

/** The selected record as a reference, or as its file has it, and how to cite it. */
export function RecordPane({ record, onEdited }: RecordPaneProps): ReactElement {
  const { file, start, text } = record;
  const version = useStatus((status) => status.databaseVersion);
  const { data } = useQuery(
    async () => ({ record, ...(await worker.search.read(record)) }),
    [file, start, text, version],
  );
  const { reference, line } = data ?? {};
  const [isFormatted, setFormatted] = useState(false);
  return (
    <>
      <div className="row record-actions">
        <Button className="primary" onClick={() => copyCitation(record)}>
          Copy citation
        </Button>
        <RecordActions record={record} onEdited={onEdited} />
      </div>
      {reference && (
        <ReferenceHead {...reference}>
          <Suspense>
            {[...new Set(data?.work.files)].map((path) => (
              <AttachedFile key={path} path={path} near={file} />
            ))}
          </Suspense>
        </ReferenceHead>
      )}
      <details className="record-source">
        <summary>
          Raw record{' '}
          <span className="muted">
            {file}
            {line !== undefined && `, line ${numberText(line)}`}
          </span>
        </summary>
        <RawRecord text={text} />
      </details>
      <details className="record-source" onToggle={({ currentTarget }) => setFormatted(currentTarget.open)}>
        <summary>
          Formatted reference <span className="muted">to copy, in any style</span>
        </summary>
        <Suspense>{isFormatted && <FormattedReference record={text} />}</Suspense>
      </details>
      {reference && <Texts {...reference} />}
      {data && <Tags work={data.work} record={data.record} />}
      <CitedIn record={record} />
      {reference && <Details {...reference} />}
      <HowToCite record={record} />
    </>
  );
}
