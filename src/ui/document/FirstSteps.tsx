import type { ReactElement } from 'react';
import { useFiles } from '../bridge/status.ts';
import { Button } from '../components/controls.tsx';
import { LoadSample } from '../files/Welcome.tsx';
import type { DocumentSession } from './document-session.ts';
import { startPaper } from './NewPaperDialog.tsx';

/** Stands in the proof's place until there is a paper. */
export function FirstSteps({ session }: { session: DocumentSession }): ReactElement {
  const isEmpty = useFiles().length === 0;
  return (
    <div className="empty-state stack">
      <h2>No paper yet</h2>
      <p className="muted">
        Start from a template, type or paste in the source, or drop your paper on the page. It shows here as
        it will read, with its citations and references in the style that you choose.
      </p>
      <div className="row">
        <Button className="primary" onClick={() => startPaper(session)}>
          Start a paper…
        </Button>
        {isEmpty && <LoadSample isSecond />}
      </div>
    </div>
  );
}
