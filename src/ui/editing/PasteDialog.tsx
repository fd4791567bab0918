import { type ReactElement, useState } from 'react';
import type { PastePreview } from '../../library/editing/paste.ts';
import { numberText, plural } from '../../library/page/text.ts';
import { notifyUndoable } from '../app/history.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Diagnostics, Unplaced } from '../components/Diagnostics.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Failure, useAction } from '../components/Failure.tsx';
import { askToPersist } from '../files/persistence.ts';
import { AlreadyHere } from './AlreadyHere.tsx';
import { confirmBreaking } from './BrokenDialog.tsx';
import { Destination, likelyDatabase } from './Destination.tsx';
import { Reference } from './Preview.tsx';

function Report({ preview: { format, report, first } }: { preview: PastePreview }): ReactElement {
  const { entries, records, diagnostics, unplaced } = report;
  return (
    <>
      <p aria-live="polite">
        <strong>{format}</strong>: {numberText(records)} of {plural(entries, 'entry', 'entries')} read.
      </p>
      {diagnostics.length > 0 && <Diagnostics label="Problems in the pasted text" items={diagnostics} />}
      <Unplaced of={unplaced} />
      <ul className="pasted-records" aria-label="To be added">
        {first.map(({ text, alreadyIn }, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two records may be alike
          <li key={at}>
            <Reference text={text} />
            {alreadyIn && <span className="warning">Likely a duplicate of one in {alreadyIn}.</span>}
          </li>
        ))}
        {records > first.length && <li className="muted">and {numberText(records - first.length)} more</li>}
      </ul>
    </>
  );
}

interface PasteDialogProps {
  pasted: string;
  file?: string;
  onClose(): void;
}

export function PasteDialog({ pasted, file: offered, onClose }: PasteDialogProps): ReactElement {
  const [text, setText] = useState(pasted);
  const [file, setFile] = useState(() => likelyDatabase(offered));
  const preview = useQuery(async () => (text.trim() ? worker.editing.previewPaste(text) : undefined), [text]);
  const { run, error } = useAction();
  const count = preview.data?.report.records ?? 0;
  const add = (): void =>
    run(async () => {
      const added = await worker.editing.paste(text, file.trim(), confirmBreaking);
      onClose();
      notifyUndoable(`Added ${plural(added, 'reference')} to ${file}`);
      askToPersist();
    });
  return (
    <Dialog
      title="Paste references"
      wide
      onClose={onClose}
      onSubmit={add}
      submit={count > 0 ? `Import ${plural(count, 'reference')}` : 'Import'}
      canSubmit={count > 0}
      error={error}
      actions={
        <div className="editing-foot">
          <Destination label="Add to" value={file} onChange={setFile} />
        </div>
      }
    >
      <div className="versions">
        <textarea
          className="source-box"
          aria-label="Text to import"
          placeholder="BibTeX, RIS, EndNote, CSL-JSON, PubMed, refer, or rows of a spreadsheet with their headings"
          rows={14}
          spellCheck={false}
          data-autofocus
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && add()}
        />
        <section className="stack" aria-label="Import report">
          {preview.data && <Report preview={preview.data} />}
          {count > (preview.data?.first.length ?? 0) && <AlreadyHere records={{ pasted: text }} />}
          <Failure error={preview.error} />
          {!text.trim() && (
            <p className="muted">
              Paste what a publisher’s “Cite” button or another reference manager gives you. You will see it
              here before anything is added.
            </p>
          )}
        </section>
      </div>
    </Dialog>
  );
}
