import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import type { Job } from '../../library/documents/job.ts';
import type { Citing, Suggestion } from '../../library/documents/suggestions.ts';
import { openDialog } from '../app/dialogs.tsx';
import { reportError } from '../app/notices.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button, Check } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Icon, IconButton } from '../components/Icon.tsx';
import { Spans } from '../components/Spans.tsx';
import { start } from '../editing/actions.ts';
import type { DocumentSession } from './document-session.ts';
import './dialogs.css';
import { type ChosenWork, type CitationText, citationText, insertion } from './new-citation.ts';
import { CITED } from './punctuation.ts';

const NONE = -1;

interface ChosenProps {
  works: readonly ChosenWork[];
  onPage(work: ChosenWork, page: string): void;
  onRemove(work: ChosenWork): void;
}

function Chosen({ works, onPage, onRemove }: ChosenProps): ReactElement {
  return (
    <ul className="cite-chosen" aria-label="In this citation">
      {works.map((work) => (
        <li key={work.body} className="bar">
          <span className="cite-work">{work.name}</span>
          <label className="bar">
            <span className="muted">
              Page<span className="visually-hidden"> of {work.name}</span>
            </span>
            <input
              placeholder="optional"
              title="Such as 4, 7-9 or ch. 2"
              value={work.page}
              onChange={(event) => onPage(work, event.target.value)}
            />
          </label>
          <IconButton icon="close" label={`Leave out ${work.name}`} onClick={() => onRemove(work)} />
        </li>
      ))}
    </ul>
  );
}

interface CiteProps {
  job: Job;
  citing: Promise<Citing>;
  onClose(citation?: CitationText): void;
}

/** The citation is of the works that are kept, and of the one that the search points at. */
function CiteDialog({ job, citing, onClose }: CiteProps): ReactElement {
  const id = useId();
  const box = useRef<HTMLInputElement>(null);
  const [words, setWords] = useState('');
  const [pointer, setPointer] = useState(0);
  const [kept, setKept] = useState<readonly ChosenWork[]>([]);
  const [isNarrative, setNarrative] = useState(false);
  const databases = useStatus((status) => status.databaseVersion);
  const { data: habits } = useQuery(() => citing, []);
  const { data: found, isStale } = useQuery(() => worker.documents.search(job, words), [words, databases]);
  const isKept = (work: Suggestion): boolean => kept.some(({ body }) => body === work.body);
  const plus = (work: Suggestion | undefined, page = ''): readonly ChosenWork[] =>
    work && !isKept(work) ? [...kept, { ...work, page }] : kept;
  const works = plus(found?.[pointer]);
  useEffect(
    () => void document.getElementById(`${id}-${pointer}`)?.scrollIntoView({ block: 'nearest' }),
    [id, pointer],
  );

  // A fast typist's Enter comes before the list does.
  const meant = async (): Promise<readonly ChosenWork[]> =>
    isStale ? plus((await worker.documents.search(job, words))[pointer]) : works;
  const keep = (some: readonly ChosenWork[]): void => {
    setKept(some);
    setPointer(NONE);
  };
  const keepAndSearch = (some: readonly ChosenWork[]): void => {
    keep(some);
    box.current?.focus();
    box.current?.select();
  };
  const without = (work: Suggestion): ChosenWork[] => kept.filter(({ body }) => body !== work.body);
  const insert = async (some: readonly ChosenWork[]): Promise<void> => {
    if (some.length > 0) onClose(citationText(some, await citing, isNarrative));
  };
  const add = async (): Promise<void> => {
    const { database } = await citing;
    const record = await start((flows) => flows.addRecord(database));
    if (!record) return;
    setWords('');
    keepAndSearch(plus(await worker.documents.suggestion(job, record)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Enter' && event.shiftKey) meant().then(keepAndSearch, reportError);
    else if (step && found?.length)
      setPointer((step > 0 ? pointer + 1 : Math.max(pointer, 0) - 1 + found.length) % found.length);
    else return;
    event.preventDefault();
  };
  const preview = habits && works.length > 0 && citationText(works, habits, isNarrative);
  return (
    <Dialog
      title="Insert a citation"
      onClose={() => onClose()}
      onSubmit={() => meant().then(insert).catch(reportError)}
      submit="Insert"
      actions={
        <Button className="cite-add" onClick={() => add()}>
          <Icon name="plus" /> New reference…
        </Button>
      }
    >
      <input
        ref={box}
        role="combobox"
        aria-label="Find a work"
        aria-expanded={true}
        aria-controls={id}
        aria-activedescendant={found?.[pointer] && `${id}-${pointer}`}
        placeholder="An author, a year, words of the title"
        spellCheck={false}
        data-autofocus
        value={words}
        onKeyDown={onKeyDown}
        onChange={({ target: { value } }) => {
          setWords(value);
          setPointer(value === '' && kept.length > 0 ? NONE : 0);
        }}
      />
      <div
        id={id}
        className="cite-works"
        role="listbox"
        aria-label="Works"
        aria-multiselectable={true}
        tabIndex={0}
        hidden={found?.length === 0}
        onKeyDown={onKeyDown}
      >
        {found?.map((work, at) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the arrow keys choose
          <div
            // biome-ignore lint/suspicious/noArrayIndexKey: a library may hold one work twice
            key={at}
            id={`${id}-${at}`}
            className="cite-work"
            role="option"
            tabIndex={-1}
            aria-selected={at === pointer || isKept(work)}
            onClick={({ detail }) => detail < 2 && keepAndSearch(isKept(work) ? without(work) : plus(work))}
            onDoubleClick={() => insert(plus(work)).catch(reportError)}
          >
            {isKept(work) && <Icon name="check" />}
            <Spans spans={work.spans} />
          </div>
        ))}
      </div>
      {found?.length === 0 && (
        <p className="cite-works muted" aria-live="polite">
          {words.trim() === ''
            ? 'This paper has no references to cite yet.'
            : 'Nothing in this document’s databases matches.'}{' '}
          “New reference” adds one, and brings you back here.
        </p>
      )}
      <p className="hint">
        To cite several works, click each one, or press <kbd>Shift+Enter</kbd>.
      </p>
      <Chosen
        works={works}
        onPage={(work, page) => keep(works.map((each) => (each === work ? { ...work, page } : each)))}
        onRemove={(work) => keepAndSearch(without(work))}
      />
      <div className="row cite-forms" role="radiogroup" aria-label="Form">
        {[false, true].map((value) => (
          <Check
            key={String(value)}
            type="radio"
            name={id}
            checked={isNarrative === value}
            onChange={() => setNarrative(value)}
          >
            {value ? 'Narrative, with the name in your sentence' : 'Plain'}
          </Check>
        ))}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre className="source cite-text" aria-live="polite" tabIndex={0}>
        {preview && `${preview.words}\n${preview.lines}`.trim()}
      </pre>
    </Dialog>
  );
}

/** Asks for some works, and cites them at the cursor. */
export async function insertCitation({ job, buffer }: DocumentSession): Promise<void> {
  const citing = worker.documents.citing(job);
  const citation = await openDialog<CitationText | undefined>((close) => (
    <CiteDialog job={job} citing={citing} onClose={close} />
  ));
  if (citation === undefined) return;
  buffer.withView((view) => {
    const { cursor, ...changes } = insertion(view.state.doc, view.state.selection.main.to, citation);
    view.dispatch({ changes, selection: { anchor: cursor }, userEvent: CITED, scrollIntoView: true });
    view.focus();
  });
}
