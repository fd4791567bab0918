/** Dropped PDFs, read one after another and shown for review. */

import { type ReactElement, useEffect, useId, useState } from 'react';
import type { Question } from '../../core/lookup/questions.ts';
import type { OfferedFile } from '../../library/files/prepare.ts';
import { questionFor, questionText, readQuestions, withFilesOf } from '../../library/page/lookup.ts';
import { plural } from '../../library/page/text.ts';
import { reportError } from '../app/notices.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';
import { Destination, likelyDatabase } from '../editing/Destination.tsx';
import { type Entry, entryFor, useTicks } from './entries.ts';
import { addTicked, FoundList } from './FoundList.tsx';
import { LookUpButton } from './LookUpButton.tsx';
import { type Outcomes, useLookUp, whomText } from './use-look-up.ts';

interface ReadPdf extends Entry {
  question?: Question;
}

/** One with no blob is in a linked folder. */
async function read({ name, blob }: OfferedFile, key: string): Promise<ReadPdf> {
  try {
    const { found: all, problem } = await worker.lookup.readPdf(
      name,
      blob ?? (await worker.folders.file(name)),
    );
    const [found] = all;
    const [question] = found ? readQuestions(questionFor(found.text)) : [];
    const origin = question && question.kind !== 'reference' ? `${name} · ${questionText(question)}` : name;
    return { key, origin, found, problem, question };
  } catch (error) {
    return { key, origin: name, problem: (error as Error).message };
  }
}

function skip(): void {
  worker.lookup.skipPdf().catch(reportError);
}

function useRead(pdfs: readonly OfferedFile[]): ReadPdf[] {
  const [done, setDone] = useState<ReadPdf[]>([]);
  useEffect(() => {
    let isOpen = true;
    void (async () => {
      const all: ReadPdf[] = [];
      for (const pdf of pdfs) {
        all.push(await read(pdf, String(all.length)));
        if (!isOpen) return;
        setDone([...all]);
      }
    })();
    return () => {
      isOpen = false;
      skip();
    };
  }, [pdfs]);
  return done;
}

/** What was looked up takes the place of what was read, unless it may be another work. */
function completed(pdf: ReadPdf, outcomes: Outcomes): Entry {
  if (!pdf.question || !pdf.found) return pdf;
  const { found, problem } = entryFor(pdf.question, outcomes);
  if (found?.isMatch) return { ...pdf, found: { ...found, text: withFilesOf(found.text, pdf.found.text) } };
  return { ...pdf, problem: found ? `${found.source} has no work that agrees with this.` : problem };
}

export function PdfDialog({
  pdfs,
  onClose,
}: {
  pdfs: readonly OfferedFile[];
  onClose(): void;
}): ReactElement {
  const id = useId();
  const [file, setFile] = useState(() => likelyDatabase());
  const done = useRead(pdfs);
  const lookUp = useLookUp();
  const list = useTicks(done.map((pdf) => completed(pdf, lookUp.outcomes)));
  const { run, error } = useAction();
  const questions = done.flatMap(({ question }, at) => (question && list.rows[at]?.isTicked ? question : []));
  const isReading = done.length < pdfs.length;
  const whom = whomText(questions);
  return (
    <Dialog
      title={`References from ${plural(pdfs.length, 'PDF')}`}
      wide
      onClose={onClose}
      onSubmit={() => run(() => addTicked(list, file.trim()).then(onClose))}
      submit="Save"
      canSubmit={!isReading && lookUp.waiting === 0 && list.records.length > 0}
      error={error}
      actions={
        <div className="editing-foot">
          <Destination label="Add to" value={file} onChange={setFile} />
        </div>
      }
    >
      <p>
        Each is read from the look of its first pages, so check it. The PDFs themselves are not stored: a
        record keeps its file’s name, and opens the file if it is in a linked folder.
      </p>
      {isReading && (
        <p aria-live="polite">
          Reading {done.length + 1} of {pdfs.length}…{' '}
          <Button className="link" onClick={skip}>
            Skip this one
          </Button>
        </p>
      )}
      {!isReading && (whom || lookUp.waiting > 0) && (
        <div className="bar">
          <LookUpButton lookUp={lookUp} describedBy={id} onPress={() => lookUp.ask(questions)} />
          <p id={id} className="hint" aria-live="polite">
            {lookUp.waiting > 0
              ? `Asking… ${plural(lookUp.waiting, 'answer')} to come.`
              : `Asks ${whom} for the rest. It sends only the identifier of each ticked paper, or else its first author, year and title.`}
          </p>
        </div>
      )}
      <FoundList {...list} />
    </Dialog>
  );
}
