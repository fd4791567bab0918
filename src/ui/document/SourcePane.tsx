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
import type { Report } from '../../library/services/documents.ts';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';
import { EditorFrame } from '../editor/EditorFrame.tsx';
import { showMarks } from '../editor/setup.ts';
import { applyPreset, mendCitation } from './actions.ts';
import { Choices } from './Choices.tsx';
import { insertCitation } from './CiteDialog.tsx';
import { CitedWork } from './CitedWork.tsx';
import { CursorNote } from './CursorNote.tsx';
import { completion } from './completion.ts';
import type { Desk } from './desk.ts';
import { citationHover, type Hover } from './hover.ts';
import { PRESETS } from './presets.ts';

interface SourceProps {
  desk: Desk;
  report?: Report;
}

function Hovered({ desk, report, line }: SourceProps & { line: number }): ReactElement {
  const { query, code = '' } = report?.marks.find((mark) => mark.line === line && mark.query) ?? {};
  if (!query) return <CitedWork desk={desk} line={line} />;
  const mend = (body: string): void =>
    desk.manuscript.withView((view) => mendCitation(view, line, query, body));
  return <Choices desk={desk} query={query} code={code} onChoose={mend} />;
}

function Source({ desk, report }: SourceProps): ReactElement {
  const { manuscript } = desk;
  const [hover, setHover] = useState<Hover>();
  const latest = useRef(desk);
  useLayoutEffect(() => {
    latest.current = desk;
  });
  const mount = useCallback(
    (parent: ShadowRoot) => {
      const cite = (): boolean => Boolean(insertCitation(latest.current));
      const keys = keymap.of([{ key: 'Mod-k', run: cite }]);
      return manuscript.mount(parent, [keys, completion(() => latest.current.job), citationHover(setHover)]);
    },
    [manuscript],
  );
  // Marks for an earlier text would stand in the wrong places. Those already shown move with the typing.
  const isCurrent = useSyncExternalStore(manuscript.state.subscribe, () => manuscript.isAt(report?.revision));
  useEffect(() => {
    if (report && isCurrent && manuscript.view) showMarks(manuscript.view, report.marks);
  }, [manuscript, report, isCurrent]);
  return (
    <>
      <EditorFrame mount={mount} data-primary />
      {hover &&
        createPortal(<Hovered key={hover.line} desk={desk} report={report} line={hover.line} />, hover.dom)}
    </>
  );
}

/** The editor, with what helps in writing citations and commands. */
export function SourcePane({ desk, report }: SourceProps): ReactElement {
  const { manuscript } = desk;
  const isRead = useSyncExternalStore(manuscript.state.subscribe, () => manuscript.state.get() !== undefined);
  const presets = Object.values(PRESETS).map((preset) => ({
    label: preset.title,
    run: () => applyPreset(desk, preset),
  }));
  return (
    <div className="document-source">
      <div className="document-head row">
        <h2 className="eyebrow">Source</h2>
        <button type="button" className="quiet push" title="Ctrl+K" onClick={() => insertCitation(desk)}>
          <Icon name="plus" /> Cite
        </button>
        <Menu label="Presets" className="quiet" items={presets}>
          Presets <Icon name="down" />
        </Menu>
      </div>
      {isRead ? <Source desk={desk} report={report} /> : <div className="editor" />}
      <CursorNote desk={desk} />
    </div>
  );
}
