import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { choiceOfFile } from '../../library/page/styles.ts';
import type { FileSummary } from '../../library/status.ts';
import { reportError } from '../app/notices.ts';
import { setUnsent } from '../bridge/saving.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { IconButton } from '../components/Icon.tsx';
import { Editor, type EditorHandle } from '../editor/Editor.tsx';
import { downloadFile } from '../files/file-actions.tsx';

/** A style's text, which is stored as it is typed. What was typed is shown until the stored text has caught up. */
function useStyleText({ name, revision }: FileSummary): [string | undefined, (text: string) => void] {
  const stored = useQuery(() => worker.bibliography.styleText(choiceOfFile(name)), [name, revision]);
  const [typed, setTyped] = useState<{ text: string; isStored: boolean }>();
  const line = useRef<{ isBusy: boolean; waiting?: string }>({ isBusy: false }).current;
  if (typed?.isStored && !stored.isStale) setTyped(undefined);

  // Not an effect, as the last keystroke must be stored even if the editor has closed since.
  const send = async (): Promise<void> => {
    for (let text = line.waiting; text !== undefined; text = line.waiting) {
      line.waiting = undefined;
      await worker.bibliography.typeStyle(name, text);
      if (line.waiting === undefined) setTyped({ text, isStored: true });
    }
  };
  const type = (text: string): void => {
    setTyped({ text, isStored: false });
    line.waiting = text;
    if (line.isBusy) return;
    line.isBusy = true;
    setUnsent(name, true);
    send()
      .catch(reportError)
      .finally(() => {
        line.isBusy = false;
        setUnsent(name, false);
      });
  };
  return [typed?.text ?? stored.data, type];
}

interface StyleEditorProps {
  file: FileSummary;
  diagnostics: readonly Diagnostic[];
  /** Where to put the cursor. Each new object moves it again. */
  goal: { line: number };
  onClose(): void;
}

/** One of the user's styles, with its faults marked. Give it a `key` for each file. */
export function StyleEditor({ file, diagnostics, goal, onClose }: StyleEditorProps): ReactElement {
  const { name } = file;
  const [text, type] = useStyleText(file);
  const editor = useRef<EditorHandle>(null);
  const reached = useRef<unknown>(undefined);
  const marks = useMemo(() => diagnostics.filter((found) => found.file === name), [diagnostics, name]);
  useEffect(() => {
    if (!editor.current || reached.current === goal) return;
    reached.current = goal;
    editor.current.goToLine(goal.line);
  });
  return (
    <div className="bib-editor fill">
      <div className="bib-editor-head bar">
        <h2>{name}</h2>
        <IconButton icon="download" label={`Download ${name}`} onClick={() => downloadFile(name)} />
        <IconButton icon="close" label="Close the editor" onClick={onClose} />
      </div>
      {text !== undefined && (
        <Editor ref={editor} label="Macros" value={text} diagnostics={marks} onChange={type} />
      )}
    </div>
  );
}
