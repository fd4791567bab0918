import {
  lazy,
  type ReactElement,
  Suspense,
  useDeferredValue,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useFiles } from '../bridge/status.ts';
import { CommandLine } from '../components/CommandLine.tsx';
import type { VirtualListHandle } from '../components/VirtualList.tsx';
import { Welcome } from '../files/Welcome.tsx';
import { commandFor } from './command.ts';
import { DetailPane } from './DetailPane.tsx';
import { ListHead } from './ListHead.tsx';
import './library.css';
import './search-bar.css';
import './list-head.css';
import './hits.css';
import './table.css';
import './detail-pane.css';
import './record-pane.css';
import { ResultList } from './ResultList.tsx';
import { SearchBar } from './SearchBar.tsx';
import { Sidebar } from './Sidebar.tsx';
import { usePicks } from './use-picks.ts';
import { useIsTable, useQuestion } from './use-question.ts';
import { useResults } from './use-results.ts';

const NoHits = lazy(async () => ({ default: (await import('./NoHits.tsx')).NoHits }));
const NoRecords = lazy(async () => ({ default: (await import('./NoHits.tsx')).NoRecords }));

function Library(): ReactElement {
  const question = useQuestion();
  const [shown, onRange] = useResults(question, useIsTable(question));
  const box = useRef<HTMLInputElement>(null);
  const list = useRef<VirtualListHandle>(null);
  const [revealed, reveal] = useState<{ row: number }>();
  const picker = usePicks(question, shown, (row) => reveal({ row }));
  const cursor = picker.picks.cursor ?? (shown?.first && { row: 0, ref: shown.first });
  const command = commandFor(
    question,
    useFiles('database').map(({ name }) => name),
  );
  const [toBox, toList] = [() => box.current?.focus(), () => list.current?.focus()];

  // These effects run again whenever the tab is shown, and must then leave the list where it was.
  const scrolledFor = useRef(question);
  useLayoutEffect(() => {
    if (scrolledFor.current !== question) list.current?.scrollTo(0, 'start');
    scrolledFor.current = question;
  }, [question]);
  useEffect(() => {
    if (!revealed || shown?.question !== question || revealed.row >= shown.length) return;
    list.current?.scrollTo(revealed.row);
    reveal(undefined);
  }, [revealed, shown, question]);
  // The list is made anew as a table, or as prose.
  const showCursor = useEffectEvent(() => picker.picks.cursor && reveal(picker.picks.cursor));
  const drawnAs = useRef(shown?.isTable);
  useEffect(() => {
    if (drawnAs.current !== shown?.isTable) showCursor();
    drawnAs.current = shown?.isTable;
  }, [shown?.isTable]);
  useEffect(() => {
    // On a phone, the focus would bring up a keyboard.
    if (document.activeElement === document.body && matchMedia('(hover: hover)').matches)
      box.current?.focus();
  }, []);

  const isEmpty = shown?.isCounted && shown.count === 0;
  const hasNothing = shown?.question.text.trim() === '';
  return (
    <div className="library">
      <div className="library-list fill">
        <SearchBar ref={box} question={question} onLeave={() => shown?.length && toList()} />
        <ListHead question={question} shown={shown} picker={picker} />
        {shown && (
          <ResultList
            key={String(shown.isTable)}
            shown={shown}
            picker={picker}
            cursor={cursor}
            list={list}
            onRange={onRange}
            onLeave={toBox}
          />
        )}
        <Suspense>
          {isEmpty &&
            (hasNothing ? (
              <NoRecords file={question.file} />
            ) : (
              <NoHits question={shown.question} onLeave={toBox} />
            ))}
        </Suspense>
      </div>
      {shown && <DetailPane shown={shown} picker={picker} cursor={cursor} onLeave={toList} />}
      <Sidebar question={question} shown={shown} />
      {command && <CommandLine command={command} />}
    </div>
  );
}

export function LibraryTab(): ReactElement {
  // Deferred, so that React draws the library in slices: the first time takes longer than a frame.
  return useDeferredValue(useFiles().length > 0) ? <Library /> : <Welcome />;
}
