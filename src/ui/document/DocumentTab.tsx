import type { ReactElement } from 'react';
import { commandOf } from '../../library/documents/job.ts';
import { useFiles } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { CommandLine } from '../components/CommandLine.tsx';
import { LoadSample } from '../files/Welcome.tsx';
import { useDesk } from './desk.ts';
import './document.css';
import './toolbar.css';
import './citations.css';
import './output.css';
import { OutputPane } from './OutputPane.tsx';
import { Problems } from './Problems.tsx';
import { SourcePane } from './SourcePane.tsx';
import { Toolbar } from './Toolbar.tsx';

export function DocumentTab(): ReactElement {
  const desk = useDesk();
  const names = useFiles().map(({ name }) => name);
  const open = desk.file?.name ?? '';
  const { data: report, error } = useQuery(
    () => worker.documents.report(desk.job, open),
    [desk.version, open],
  );
  return (
    <>
      <Toolbar desk={desk} />
      {names.length === 0 && (
        <div className="document-welcome row">
          <span className="muted">
            Your library is empty. Drop a database to cite from, or try a sample paper.
          </span>
          <LoadSample />
        </div>
      )}
      <div className="document-panes">
        <SourcePane desk={desk} report={report} />
        <Problems desk={desk} report={report} error={error} />
        <OutputPane desk={desk} />
      </div>
      <CommandLine command={commandOf(desk.plan, names)} />
    </>
  );
}
