import { keymap } from '@codemirror/view';
import {
  type ReactElement,
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { createPortal } from 'react-dom';
import type { Report } from '../../library/documents/answers.ts';
import { EditorFrame } from '../editor/EditorFrame.tsx';
import { showMarks } from '../editor/setup.ts';
import { mendCitation } from './actions.ts';
import { Choices } from './Choices.tsx';
import { insertCitation } from './CiteDialog.tsx';
import { CitedWork } from './CitedWork.tsx';
import { CursorNote } from './CursorNote.tsx';
import { completion } from './completion.ts';
import type { DocumentSession } from './document-session.ts';
import { citationHover, type Hover } from './hover.ts';
import { punctuationAfterCitation } from './punctuation.ts';

interface SourceProps {
  session: DocumentSession;
  report?: Report;
}

function Hovered({ session, report, line }: SourceProps & { line: number }): ReactElement {
  const { query, code = '' } = report?.marks.find((mark) => mark.line === line && mark.query) ?? {};
  if (!query) return <CitedWork session={session} line={line} />;
  const mend = (body: string): void =>
    session.buffer.withView((view) => mendCitation(view, line, query, body));
  return <Choices session={session} query={query} code={code} onChoose={mend} />;
}

function Source({ session, report }: SourceProps): ReactElement {
  const { buffer } = session;
  const [hover, setHover] = useState<Hover>();
  const latest = useRef(session);
  useLayoutEffect(() => {
    latest.current = session;
  });
  const mount = useCallback(
    (parent: ShadowRoot) => {
      const cite = (): boolean => Boolean(insertCitation(latest.current));
      const keys = keymap.of([{ key: 'Mod-k', run: cite }]);
      return buffer.mount(parent, [
        keys,
        completion(() => latest.current.job),
        citationHover(setHover),
        punctuationAfterCitation,
      ]);
    },
    [buffer],
  );
  // Marks for an earlier text would stand in the wrong places. Those already shown move with the typing.
  const isCurrent = useSyncExternalStore(buffer.state.subscribe, () => buffer.isAt(report?.revision));
  useEffect(() => {
    if (report && isCurrent && buffer.view) showMarks(buffer.view, report.marks);
  }, [buffer, report, isCurrent]);
  return (
    <>
      <EditorFrame mount={mount} data-primary />
      {hover &&
        createPortal(
          <Hovered key={hover.line} session={session} report={report} line={hover.line} />,
          hover.dom,
        )}
    </>
  );
}

/** The editor, with what helps in writing citations and commands. */
export function SourcePane({ session, report }: SourceProps): ReactElement {
  const { buffer } = session;
  const isRead = useSyncExternalStore(buffer.state.subscribe, () => buffer.state.get() !== undefined);
  return (
    <div className="document-source fill">
      {isRead ? <Source session={session} report={report} /> : <div className="editor fill" />}
      <CursorNote session={session} />
    </div>
  );
}
