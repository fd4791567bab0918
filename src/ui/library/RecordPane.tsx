import { type ReactElement, useMemo, useState } from 'react';
import { numberText } from '../../library/page/text.ts';
import { readWork } from '../../library/page/work.ts';
import type { RecordRef } from '../../library/places.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { RecordActions } from '../editing/controls.tsx';
import { CitedIn } from './CitedIn.tsx';
import { copyCitation } from './citing.ts';
import { HowToCite } from './HowToCite.tsx';
import { LONGEST_SHOWN, RawRecord } from './RawRecord.tsx';
import { Details, Reference, Texts } from './Reference.tsx';
import { Tags } from './Tags.tsx';

interface RecordPaneProps {
  record: RecordRef;
  onEdited(record: RecordRef): void;
}

/** The selected record as a reference, or as its file has it, and how to cite it. */
export function RecordPane({ record, onEdited }: RecordPaneProps): ReactElement {
  const { file, start, text } = record;
  const version = useStatus((status) => status.databaseVersion);
  const { data: line } = useQuery(() => worker.search.lineOf(record), [file, start, version]);
  const work = useMemo(() => readWork(text.slice(0, 5 * LONGEST_SHOWN)), [text]);
  const [isRaw, setRaw] = useState(false);
  return (
    <>
      <div className="row record-actions">
        <button type="button" className="primary" onClick={() => copyCitation(record)}>
          Copy citation
        </button>
        <RecordActions record={record} onEdited={onEdited} />
      </div>
      <Reference work={work} />
      <details
        className="record-source"
        open={isRaw}
        onToggle={({ currentTarget }) => setRaw(currentTarget.open)}
      >
        <summary>
          Raw record{' '}
          <span className="muted">
            {file}
            {line !== undefined && `, line ${numberText(line)}`}
          </span>
        </summary>
        <RawRecord text={text} />
      </details>
      <Texts work={work} />
      <Tags work={work} record={record} />
      <CitedIn record={record} />
      <Details work={work} />
      <HowToCite record={record} />
    </>
  );
}
