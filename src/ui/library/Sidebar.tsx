import { lazy, type ReactElement, Suspense, useState } from 'react';
import type { Question } from '../../library/search/question.ts';
import { useFiles, useStatus } from '../bridge/status.ts';
import { Button } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { PasteReferences, ReviewButtons } from '../editing/controls.tsx';
import { FileList } from '../files/FileList.tsx';
import { setFile } from './use-question.ts';
import type { Shown } from './use-results.ts';

const Browse = lazy(async () => ({ default: (await import('./Browse.tsx')).Browse }));

type Part = 'browse' | 'files';

/** The files and the Browse navigation. On a narrow screen each is folded away behind a button. */
export function Sidebar({ question, shown }: { question: Question; shown: Shown | undefined }): ReactElement {
  const [open, setOpen] = useState<Part>();
  const hasRecords = useStatus((status) => status.records > 0) && question.scope === 'references';
  const choose = (name: string | undefined): void => {
    setFile(name);
    setOpen(undefined);
  };
  const fold = (part: Part, label: string, count?: number): ReactElement => (
    <Button
      className="quiet"
      aria-expanded={open === part}
      onClick={() => setOpen(open === part ? undefined : part)}
    >
      {label} <span className="muted">{count}</span>
      <Icon name={open === part ? 'down' : 'up'} />
    </Button>
  );
  return (
    <div className="library-files fill" data-open={open}>
      <div className="sidebar-folds">
        {hasRecords && fold('browse', 'Browse')}
        {fold('files', 'Files', useFiles().length)}
      </div>
      <FileList chosen={question.file} onChoose={choose} />
      <Suspense>{hasRecords && shown && <Browse question={question} shown={shown} />}</Suspense>
      <div className="library-tools">
        <PasteReferences file={question.file} />
        <ReviewButtons />
      </div>
    </div>
  );
}
