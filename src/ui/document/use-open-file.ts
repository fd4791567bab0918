import type { EditorView } from '@codemirror/view';
import { useEffect, useState } from 'react';
import { LIMITS } from '../../core/limits.ts';
import type { FileSummary } from '../../library/status.ts';
import { reportError } from '../app/notices.ts';
import { setParams, useParams } from '../app/route.ts';
import { currentStatus, useFiles } from '../bridge/status.ts';
import { useStore } from '../bridge/store.ts';
import { restartStore } from '../bridge/worker.ts';
import { goToLine } from '../editor/setup.ts';
import { Manuscript } from './manuscript.ts';

/** So many files keep their cursor and undo history after another is opened. */
const REMEMBERED = 20;

/** The last opened first. */
let opened: Manuscript[] = [];

function manuscriptOf(file: FileSummary | undefined): Manuscript {
  const manuscript = opened.find(({ id }) => id === file?.id) ?? new Manuscript(file?.id);
  const others = opened.filter(
    (other, at) => other !== manuscript && (at < REMEMBERED || other.unsent.get()),
  );
  opened = [manuscript, ...others];
  return manuscript;
}

export function isEditable({ kind, size }: FileSummary): boolean {
  return kind !== 'database' && kind !== 'index' && size <= LIMITS.document;
}

/** Opens a file in the editor, and acts on it once it is there. */
export function openFile(name: string, act?: (view: EditorView) => void): void {
  const file = currentStatus().files.find((known) => known.name === name);
  if (!file || !isEditable(file)) return;
  if (act) manuscriptOf(file).withView(act);
  setParams('document', { file: name });
}

export interface OpenFile {
  manuscript: Manuscript;
  /** Undefined until something is typed in an empty editor. */
  file?: FileSummary;
}

/** The file that the URL names, else the one with the id `last`, else any document. It is followed as it changes. */
export function useOpenFile(last: string): OpenFile {
  const files = useFiles().filter(isEditable);
  const { file: name, line } = useParams('document');
  const named = files.find((file) => file.name === name);
  const any = files.find(({ id }) => id === last) ?? files.find(({ kind }) => kind === 'document');
  const [open, setOpen] = useState(() => ({ name, manuscript: manuscriptOf(named ?? any) }));
  const { manuscript } = open;
  const isUnsent = useStore(manuscript.unsent);
  const file = files.find(({ id }) => id === manuscript.id);
  if (name !== open.name) setOpen({ name, manuscript: named ? manuscriptOf(named) : manuscript });
  else if (!file && !isUnsent && (any || !manuscript.isBlank))
    setOpen({ name, manuscript: manuscriptOf(any) });

  const restarts = useStore(restartStore);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each of these may leave the editor behind the file
  useEffect(
    () => void manuscript.follow().catch(reportError),
    [manuscript, file?.revision, file?.name, isUnsent, restarts],
  );
  useEffect(() => {
    if (line) manuscript.withView((view) => goToLine(view, Number.parseInt(line, 10) || 1));
    if (line || name !== file?.name) setParams('document', { file: file?.name, line: undefined });
  }, [manuscript, name, line, file?.name]);
  return { manuscript, file };
}
