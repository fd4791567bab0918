import type { ReactElement } from 'react';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Spans } from '../components/Spans.tsx';
import type { Desk } from './desk.ts';

/** The label and the reference of the citation at a line of the open file. */
export function CitedWork({ desk, line }: { desk: Desk; line: number }): ReactElement | null {
  const { job, file, version } = desk;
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
