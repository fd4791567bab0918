import type { ReactElement } from 'react';
import { copyText } from '../app/transfer.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { useSettled } from '../components/hooks.ts';
import { IconButton } from '../components/Icon.tsx';
import { exportRoff } from './actions.ts';
import type { DocumentSession } from './document-session.ts';
import { ProcessedRoff } from './ProcessedRoff.tsx';
import { ProofView } from './ProofView.tsx';
import { useViews } from './views.ts';

/** The command seldom changes and takes a reading of the whole paper, so it waits for a pause. In milliseconds. */
const PAUSE = 500;

interface OutputProps {
  session: DocumentSession;
  /** Where the job's commands are run, unless that is the top of the library. */
  folder?: string;
}

function cautionsOf(command = ''): string[] {
  return [
    command.includes(' -G ') ? '-G needs grap, which is installed apart from groff.' : '',
    command.includes(' -U ') ? '-U, which .PDFPIC needs, lets the paper and its records run programs.' : '',
  ];
}

function GroffCommand({ session, folder }: OutputProps): ReactElement {
  const { job, version } = session;
  const settled = useSettled(version, PAUSE);
  const { data } = useQuery(() => worker.documents.groffCommand(job), [settled, job.document, job.options]);
  const copy = (): void =>
    copyText(
      session.storedJob().then((now) => worker.documents.groffCommand(now)),
      'Command copied',
    );
  return (
    <div className="groff-line bar">
      <code
        className="groff-command"
        title={['This makes a PDF of the export.', folder && `Run it in ${folder}.`, ...cautionsOf(data)]
          .filter(Boolean)
          .join(' ')}
      >
        $ <span>{data}</span>
      </code>
      <IconButton icon="copy" label="Copy the groff command" onClick={copy} />
    </div>
  );
}

/** What refer makes of the job, as a proof or as roff, and the way to groff. */
export function OutputPane({ session, folder }: OutputProps): ReactElement {
  return (
    <div className="document-output fill">
      {useViews().output === 'proof' ? <ProofView session={session} /> : <ProcessedRoff session={session} />}
      <div className="document-foot row">
        <Button onClick={() => exportRoff(session)}>Export roff</Button>
        {session.file?.folder && (
          <Button
            title="Write the export into the paper’s folder"
            aria-label="Write the export beside the paper"
            onClick={() => exportRoff(session, true)}
          >
            …beside the paper
          </Button>
        )}
        <GroffCommand session={session} folder={folder} />
      </div>
    </div>
  );
}
