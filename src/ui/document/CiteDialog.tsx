import { type KeyboardEvent, type ReactElement, useEffect, useId, useState } from 'react';
import type { Job } from '../../library/documents/job.ts';
import { openDialog } from '../app/dialogs.tsx';
import { reportError } from '../app/notices.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Dialog } from '../components/Dialog.tsx';
import { Spans } from '../components/Spans.tsx';
import { type CitationForm, citationText, insertion } from './citations.ts';
import type { DocumentSession } from './document-session.ts';
import './dialogs.css';
import { CITED } from './punctuation.ts';

const FORMS: Readonly<Record<CitationForm, { title: string; help: string }>> = {
  plain: { title: 'Plain', help: 'The label follows the text before it.' },
  narrative: {
    title: 'Narrative',
    help: 'For “as Fenwick (2001) shows”: you write the name, and the label is that of short-label.',
  },
  page: { title: 'With a page', help: 'The page goes inside the label’s brackets.' },
};

function CiteDialog({ job, onClose }: { job: Job; onClose(citation?: string): void }): ReactElement {
  const id = useId();
  const [words, setWords] = useState('');
  const [chosen, setChosen] = useState(0);
  const [form, setForm] = useState<CitationForm>('plain');
  const [page, setPage] = useState('');
  const { data: works, isStale } = useQuery(() => worker.documents.search(job, words), [words]);
  const work = works?.[chosen];
  useEffect(
    () => document.getElementById(`${id}-${chosen}`)?.scrollIntoView({ block: 'nearest' }),
    [id, chosen],
  );
  const insert = async (): Promise<void> => {
    // A fast typist's Enter comes before the list does.
    const meant = isStale ? (await worker.documents.search(job, words))[chosen] : work;
    if (meant) onClose(citationText(meant.body, form, page.trim()));
  };
  const move = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !works?.length) return;
    event.preventDefault();
    setChosen((chosen + step + works.length) % works.length);
  };
  return (
    <Dialog
      title="Insert a citation"
      onClose={() => onClose()}
      onSubmit={() => insert().catch(reportError)}
      actions={
        <button type="submit" className="primary">
          Insert
        </button>
      }
    >
      <input
        role="combobox"
        aria-label="Find a work"
        aria-expanded={true}
        aria-controls={id}
        aria-activedescendant={work && `${id}-${chosen}`}
        placeholder="An author, a year, words of the title"
        spellCheck={false}
        data-autofocus
        value={words}
        onKeyDown={move}
        onChange={(event) => {
          setWords(event.target.value);
          setChosen(0);
        }}
      />
      <div id={id} className="cite-works" role="listbox" aria-label="Works" tabIndex={0} onKeyDown={move}>
        {works?.map(({ spans }, at) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the arrow keys choose
          <div
            // biome-ignore lint/suspicious/noArrayIndexKey: a library may hold one work twice
            key={at}
            id={`${id}-${at}`}
            className="cite-work"
            role="option"
            tabIndex={-1}
            aria-selected={at === chosen}
            onClick={() => setChosen(at)}
            onDoubleClick={() => insert().catch(reportError)}
          >
            <Spans spans={spans} />
          </div>
        ))}
      </div>
      <div className="row cite-forms" role="radiogroup" aria-label="Form">
        {(Object.keys(FORMS) as CitationForm[]).map((name) => (
          <label key={name} className="check">
            <input type="radio" name={id} checked={form === name} onChange={() => setForm(name)} />
            {FORMS[name].title}
          </label>
        ))}
        {form === 'page' && (
          <input
            aria-label="Page"
            placeholder="4, 7-9, ch. 2"
            size={11}
            required
            value={page}
            onChange={(event) => setPage(event.target.value)}
          />
        )}
      </div>
      <p className="muted">{FORMS[form].help}</p>
      <pre className="source cite-text" aria-live="polite">
        {work
          ? citationText(work.body, form, page.trim())
          : works && 'Nothing in this document’s databases matches.'}
      </pre>
    </Dialog>
  );
}

/** Asks for a work, and cites it at the cursor. */
export async function insertCitation({ job, buffer }: DocumentSession): Promise<void> {
  const citation = await openDialog<string | undefined>((close) => <CiteDialog job={job} onClose={close} />);
  if (citation === undefined) return;
  buffer.withView((view) => {
    const { cursor, ...changes } = insertion(view.state.doc, view.state.selection.main.to, citation);
    view.dispatch({ changes, selection: { anchor: cursor }, userEvent: CITED, scrollIntoView: true });
    view.focus();
  });
}
