import type { ReactElement } from 'react';
import { useFiles } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { CommandLine } from '../components/CommandLine.tsx';
import { LoadSample } from '../files/Welcome.tsx';
import { useDocumentSession } from './document-session.ts';
import './document.css';
import './toolbar.css';
import './citations.css';
import './output.css';
import { OutputPane } from './OutputPane.tsx';
import { Problems } from './Problems.tsx';
import { SourcePane } from './SourcePane.tsx';
import { Toolbar } from './Toolbar.tsx';
import { type KnownProject, useProject } from './use-project.ts';

function Panes({ project }: { project: KnownProject }): ReactElement {
  const session = useDocumentSession(project);
  const isEmpty = useFiles().length === 0;
  const open = session.file?.name ?? '';
  const { data: report, error } = useQuery(
    () => worker.documents.report(session.job, open),
    [session.version, open],
  );
  return (
    <>
      <Toolbar session={session} />
      {isEmpty && (
        <div className="document-welcome row">
          <span className="muted">
            Your library is empty. Drop a database to cite from, or try a sample paper.
          </span>
          <LoadSample />
        </div>
      )}
      <div className="document-panes">
        <SourcePane session={session} report={report} />
        <Problems session={session} report={report} error={error} />
        <OutputPane session={session} />
      </div>
      <CommandLine
        command={report?.command.line ?? 'refer'}
        folder={report?.command.folder}
        inConsole={report?.command.inConsole}
      />
    </>
  );
}

export function DocumentTab(): ReactElement | undefined {
  const project = useProject();
  return project && <Panes project={project} />;
}
