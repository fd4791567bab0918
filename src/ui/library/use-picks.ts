import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { RecordRef } from '../../library/record-refs.ts';
import type { Question } from '../../library/search/question.ts';
import type { Listed } from '../../library/services/search.ts';
import { isCancelled, reportError } from '../app/notices.ts';
import { setParams, useParams } from '../app/route.ts';
import { worker } from '../bridge/worker.ts';
import { moved, NO_PICKS, type Picks, rowsNamedBy } from './picks.ts';
import { type Shown, useVersion } from './use-results.ts';

export interface Picker {
  picks: Picks;
  /** Picks that are still on their way are dropped if others are set meanwhile. */
  set(picks: Picks | Promise<Picks>): void;
  /** Puts the cursor on a record that has just been saved. */
  follow(record: RecordRef): void;
}

/** The same picks after a change. If the cursor's record is gone, it stays on its row. */
async function followed(question: Question, picks: Picks, record?: RecordRef): Promise<Picks> {
  const { cursor } = picks;
  const named = rowsNamedBy(picks).map(({ ref }) => ref);
  const own = record ?? cursor?.ref;
  const found = await worker.search.follow(question, own ? [...named, own] : named);
  const kept = found[named.length] ?? (cursor && (await worker.search.recordAt(question, cursor.row)));
  return { ...moved(picks, found.slice(0, named.length)), cursor: kept };
}

/** The picks among the results shown. They follow their records through changes, and end with the question. */
export function usePicks(asked: Question, shown: Shown | undefined, reveal: (row: number) => void): Picker {
  const question = shown?.question ?? asked;
  const [state, setState] = useState({ question, picks: NO_PICKS });
  const picks = state.question === question ? state.picks : NO_PICKS;
  const latest = useRef<Picks | Promise<Picks>>(undefined);
  const set = (next: Picks | Promise<Picks>): void => {
    latest.current = next;
    if (!(next instanceof Promise)) setState({ question, picks: next });
    else {
      next.then(
        (arrived) => latest.current === next && set(arrived),
        (error: unknown) => isCancelled(error) || reportError(error),
      );
    }
  };
  const revealing = (next: Picks): Picks => {
    if (next.cursor) reveal(next.cursor.row);
    return next;
  };

  // A row that was picked before the results had settled may have moved, too.
  const version = `${shown?.isSettled} ${useVersion(question)}`;
  const seen = useRef(version);
  const catchUp = useEffectEvent(() => picks !== NO_PICKS && set(followed(question, picks)));
  useEffect(() => {
    if (seen.current !== version) catchUp();
    seen.current = version;
  }, [version]);

  // Another tab links to a record by its file and line.
  const { file, line } = useParams('library');
  const goTo = useEffectEvent((listed: Promise<Listed | undefined>) =>
    set(listed.then((cursor) => revealing({ ...NO_PICKS, cursor }))),
  );
  useEffect(() => {
    if (!file || !line || question !== asked) return;
    goTo(worker.search.recordAtLine(question, file, Number(line)));
    setParams('library', { line: undefined });
  }, [question, asked, file, line]);

  return { picks, set, follow: (record) => set(followed(question, picks, record).then(revealing)) };
}
