import type { ReactElement } from 'react';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Spans } from '../components/Spans.tsx';
import type { DocumentSession } from './document-session.ts';

/** The label and the reference of the citation at a line of the open file. */
export function CitedWork({
  session,
  line,
}: {
  session: DocumentSession;
  line: number;
}): ReactElement | null {
  const { job, file, version } = session;
  const { data } = useQuery(
    () => worker.documents.citedAt(job, file?.name ?? '', line),
    [version, line, file?.id],
  );
  if (!data) return null;
  return (
    <div className="cite-work cited">
      {data.label && <b className="cited-label">{data.label}</b>} <Spans spans={data.spans} />
    </div>
  );
}
