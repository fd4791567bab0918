import { type ReactElement, useRef, useState } from 'react';
import { shortName } from '../../library/page/records.ts';
import { fileOperand, shellLine } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/places.ts';
import { notifyUndoable } from '../app/history.ts';
import { useSetting } from '../bridge/settings.ts';
import { worker } from '../bridge/worker.ts';
import { Dialog } from '../components/Dialog.tsx';
import { askToPersist } from '../files/persistence.ts';
import { Failure, useAttempt } from './attempt.tsx';
import { confirmBreaking } from './BrokenDialog.tsx';
import { Destination, likelyDatabase } from './Destination.tsx';
import { formOf, kindOfFile, restoredForm } from './form-state.ts';
import { RecordEditor } from './RecordEditor.tsx';
import { useForm } from './use-form.ts';

const OPTIONS = { file: '', hasAbstract: true };

/** addbib as a form. What is typed is kept until it is saved or cleared, whatever becomes of the dialog. */
export function AddDialog({
  file: offered,
  onClose,
}: {
  file?: string;
  onClose(added?: RecordRef): void;
}): ReactElement {
  const [stored, store] = useSetting<unknown>('new-reference', undefined);
  const [options, setOptions] = useSetting('addbib', OPTIONS);
  const form = useForm(() => restoredForm(stored) ?? formOf(''), store, options.hasAbstract);
  const [file, setFile] = useState(() => likelyDatabase(offered, options.file));
  const [news, setNews] = useState('');
  const foot = useRef<HTMLParagraphElement>(null);
  const { run, error } = useAttempt();
  const clear = (): void => {
    form.set({ ...form.state, base: '', edits: [] });
    foot.current?.closest('dialog')?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
  };
  const save = (addsAnother: boolean): void =>
    run(async () => {
      const record = await worker.editing.add(form.text, file.trim(), confirmBreaking);
      const told = `Added ${shortName(record.text)} to ${record.file}`;
      setOptions({ ...options, file: record.file });
      clear();
      askToPersist();
      if (addsAnother) return setNews(told);
      onClose(record);
      notifyUndoable(told);
    });
  const promptFile = form.promptFiles.find((each) => kindOfFile(each) === form.state.kind);
  const flags = [options.hasAbstract ? [] : '-a', promptFile ? ['-p', promptFile.name] : []].flat();
  return (
    <Dialog
      title="New reference"
      wide
      onClose={() => onClose()}
      onSubmit={() => save(false)}
      actions={
        <>
          <Failure error={error} />
          <p ref={foot} className="muted editing-foot" aria-live="polite">
            {news && !form.text ? (
              news
            ) : (
              <code>$ {shellLine(['addbib', ...flags, fileOperand(file || 'FILE')])}</code>
            )}
          </p>
          <button type="button" className="quiet" onClick={clear}>
            Clear
          </button>
          <button type="button" title="Ctrl+Shift+Enter" onClick={() => save(true)}>
            Save and add another
          </button>
          <button type="submit" className="primary" title="Ctrl+Enter">
            Save
          </button>
        </>
      }
    >
      <RecordEditor form={form} onSave={save}>
        <Destination label="Add to" value={file} onChange={setFile} />
        <label className="check">
          <input
            type="checkbox"
            checked={!options.hasAbstract}
            onChange={(event) => setOptions({ ...options, hasAbstract: !event.target.checked })}
          />
          Hide the abstract
        </label>
      </RecordEditor>
    </Dialog>
  );
}
