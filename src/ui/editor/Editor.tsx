import { EditorState, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import {
  type ReactElement,
  type Ref,
  useCallback,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { changeBetween } from '../../library/page/text.ts';
import { EditorFrame } from './EditorFrame.tsx';
import { editorSetup, goToLine, type Mark, showMarks } from './setup.ts';

export interface EditorHandle {
  goToLine(line: number): void;
}

interface EditorProps {
  label: string;
  /** With LF line ends. As with a textarea, `onChange` must set it at once. */
  value: string;
  onChange(text: string): void;
  diagnostics: readonly Mark[];
  ref?: Ref<EditorHandle>;
}

/** An editor for short texts. It fills a flex column. Give it a `key`, so that another text starts afresh. */
export function Editor({ label, value, onChange, diagnostics, ref }: EditorProps): ReactElement {
  const listener = useRef(onChange);
  // A hidden tab loses its view, and gets a new one with the same state.
  const [held] = useState((): { state: EditorState; view?: EditorView } => {
    const tell = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      const isTyped = docChanged && !transactions.some((made) => made.annotation(Transaction.remote));
      if (isTyped) listener.current(state.doc.toString());
    });
    const extensions = [editorSetup(label), tell];
    return { state: EditorState.create({ doc: value, extensions }) };
  });
  const mount = useCallback(
    (parent: ShadowRoot) => {
      const view = new EditorView({ state: held.state, parent });
      held.view = view;
      return () => {
        held.state = view.state;
        view.destroy();
      };
    },
    [held],
  );
  useLayoutEffect(() => {
    listener.current = onChange;
  });
  useLayoutEffect(() => {
    const shown = held.view?.state.doc.toString() ?? value;
    if (shown === value) return;
    held.view?.dispatch({ changes: changeBetween(shown, value), annotations: Transaction.remote.of(true) });
  }, [held, value]);
  useEffect(() => held.view && showMarks(held.view, diagnostics), [held, diagnostics]);
  useImperativeHandle(ref, () => ({ goToLine: (line) => held.view && goToLine(held.view, line) }));
  return <EditorFrame mount={mount} />;
}
