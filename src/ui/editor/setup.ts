import { history, historyKeymap, insertNewline, standardKeymap } from '@codemirror/commands';
import { type Diagnostic as LintDiagnostic, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { Extent } from '../../core/refer/job.ts';
import { highlighting } from './highlight.ts';
import { theme } from './theme.ts';

/** A diagnostic marks its `extent` if it has one, and else its `line`. */
export type Mark = Diagnostic & { extent?: Extent };

/**
 * Inserts text that spans lines or replaces a selection, as dictation and text expanders send it. Left to
 * itself, Chromium takes seconds for a few pages, and makes inline styles that the page's policy refuses.
 */
function insertWhole({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || !data || view.composing) return false;
  // The browser tells of a new selection a moment late.
  document.dispatchEvent(new Event('selectionchange'));
  if (view.state.selection.main.empty && !data.includes('\n')) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  return true;
}

/** What every editor has; `label` is its accessible name. Tab is left alone, so it moves the focus as it does elsewhere. */
export function editorSetup(label: string): Extension {
  return [
    theme,
    highlighting(),
    highlightSpecialChars(),
    lineNumbers(),
    highlightActiveLineGutter(),
    history(),
    search({ top: true }),
    EditorState.tabSize.of(8),
    EditorView.lineWrapping,
    EditorView.cursorScrollMargin.of({ x: 5, y: 40 }),
    EditorView.domEventHandlers({ beforeinput: insertWhole }),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    // A new line is never indented: to troff, leading space is a break.
    keymap.of([
      { key: 'Enter', run: insertNewline, shift: insertNewline },
      ...standardKeymap,
      ...historyKeymap,
      ...searchKeymap,
    ]),
  ];
}

/** Where an extent stands in a text, which may have become shorter since. */
function rangeOf(
  text: Text,
  { line, lastLine, columns }: Omit<Extent, 'file'>,
): { from: number; to: number } {
  const lineAt = (number: number): ReturnType<Text['line']> =>
    text.line(Math.min(Math.max(number, 1), text.lines));
  const [first, last] = [lineAt(line), lineAt(lastLine)];
  const from = Math.min(first.from + (columns?.[0] ?? 0), first.to);
  return { from, to: Math.max(from, Math.min(last.from + (columns?.[1] ?? last.length), last.to)) };
}

/** Underlines diagnostics, in place of the earlier ones. Those without a line are left out. */
export function showMarks(view: EditorView, marks: readonly Mark[]): void {
  const placed = marks.flatMap(({ line, extent, severity, message }): LintDiagnostic[] => {
    const place = extent ?? (line === undefined ? undefined : { line, lastLine: line });
    if (!place) return [];
    return [
      { ...rangeOf(view.state.doc, place), severity: severity === 'note' ? 'info' : severity, message },
    ];
  });
  view.dispatch(setDiagnostics(view.state, placed));
}

/** Puts the cursor at the start of a line, or at a column of it, and brings it into view. */
export function goToLine(view: EditorView, line: number, column = 0): void {
  const { from } = rangeOf(view.state.doc, { line, lastLine: line, columns: [column, column] });
  view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
  view.focus();
}
