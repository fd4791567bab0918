import type { EditorView } from '@codemirror/view';
import { useEffect, useState } from 'react';
import { LIMITS } from '../../library/page/files.ts';
import type { FileSummary } from '../../library/status.ts';
import { reportError } from '../app/notices.ts';
import { setParams, useParams } from '../app/route.ts';
import { fileNamed, useFiles } from '../bridge/status.ts';
import { useStore } from '../bridge/store.ts';
import { restartStore } from '../bridge/worker.ts';
import { goToLine } from '../editor/setup.ts';
import { EditorBuffer } from './editor-buffer.ts';
import type { KnownProject } from './use-project.ts';
import { showSource, sourceInFront } from './views.ts';

/** So many files keep their cursor and undo history after another is opened. */
const MOST_BUFFERS = 20;

/** The last opened first. */
let opened: EditorBuffer[] = [];

function bufferOf(file: FileSummary | undefined): EditorBuffer {
  const buffer = opened.find(({ id }) => id === file?.id) ?? new EditorBuffer(file?.id);
  const others = opened.filter((other, at) => other !== buffer && (at < MOST_BUFFERS || other.unsent.get()));
  opened = [buffer, ...others];
  return buffer;
}

export function isEditable({ kind, size }: FileSummary): boolean {
  return kind !== 'database' && kind !== 'index' && size <= LIMITS.document;
}

/** Opens a file in the editor, and acts on it once it is there. */
export function openFile(name: string, act?: (view: EditorView) => void): void {
  const file = fileNamed(name);
  if (!file || !isEditable(file)) return;
  if (act) {
    showSource();
    bufferOf(file).withView(act);
  }
  setParams('document', { file: name });
}

export interface OpenFile {
  buffer: EditorBuffer;
  /** Undefined until something is typed in an empty editor. */
  file?: FileSummary;
}

/** The file that the URL names, else the one with the id `last`, else the likeliest paper. It is followed as it changes. */
export function useOpenFile(last: string, { papers, isCurrent }: KnownProject): OpenFile {
  const files = useFiles().filter(isEditable);
  const { file: name, line } = useParams('document');
  const named = files.find((file) => file.name === name);
  const first = papers.find((known) => files.some((file) => file.name === known));
  const paper = files.find((file) => file.name === first);
  const any = files.find(({ id }) => id === last) ?? paper;
  const [open, setOpen] = useState(() => ({ name, buffer: bufferOf(named ?? any) }));
  const { buffer } = open;
  const isUnsent = useStore(buffer.unsent);
  const file = files.find(({ id }) => id === buffer.id);
  if (name !== open.name) setOpen({ name, buffer: named ? bufferOf(named) : buffer });
  else if (!file && !isUnsent && isCurrent && (any || !buffer.isBlank))
    setOpen({ name, buffer: bufferOf(any) });

  const restarts = useStore(restartStore);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each of these may leave the editor behind the file
  useEffect(
    () => void buffer.follow().catch(reportError),
    [buffer, file?.revision, file?.name, isUnsent, restarts],
  );
  useEffect(() => {
    if (line) sourceInFront.set(true);
    if (line) buffer.withView((view) => goToLine(view, Number.parseInt(line, 10) || 1));
    if (line || name !== file?.name) setParams('document', { file: file?.name, line: undefined });
  }, [buffer, name, line, file?.name]);
  return { buffer, file };
}
