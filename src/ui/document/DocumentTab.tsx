import type { ReactElement } from 'react';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { CommandLine } from '../components/CommandLine.tsx';
import { useDocumentSession } from './document-session.ts';
import './document.css';
import './toolbar.css';
import './citations.css';
import './output.css';
import { OutputPane } from './OutputPane.tsx';
import { PaneHeads } from './PaneHeads.tsx';
import { Problems } from './Problems.tsx';
import { SourcePane } from './SourcePane.tsx';
import { Toolbar } from './Toolbar.tsx';
import { type KnownProject, useProject } from './use-project.ts';
import { useViews } from './views.ts';

function Panes({ project }: { project: KnownProject }): ReactElement {
  const session = useDocumentSession(project);
  const { front } = useViews();
  const open = session.file?.name ?? '';
  const { data: report, error } = useQuery(
    () => worker.documents.report(session.job, open),
    [session.version, open],
  );
  return (
    <>
      <Toolbar session={session} />
      <div className="document-panes" data-front={front}>
        <PaneHeads session={session} />
        <SourcePane session={session} report={report} />
        <OutputPane session={session} folder={report?.command.folder} />
        <Problems session={session} report={report} error={error} />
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
