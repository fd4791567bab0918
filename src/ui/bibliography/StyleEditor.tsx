import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { FileSummary } from '../../library/status.ts';
import { IconButton } from '../components/Icon.tsx';
import { Editor, type EditorHandle } from '../editor/Editor.tsx';
import { downloadFile } from '../files/file-actions.tsx';
import { useStyleText } from './use-style-text.ts';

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
