import { type ReactElement, useRef, useState } from 'react';
import type { Question } from '../../core/lookup/questions.ts';
import { shortName } from '../../library/page/records.ts';
import { fileOperand, plural, shellLine } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { notifyUndoable } from '../app/history.ts';
import { useSetting } from '../bridge/settings.ts';
import { worker } from '../bridge/worker.ts';
import { Button, Check } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';
import { askToPersist } from '../files/persistence.ts';
import { entryFor, useTicks } from '../lookup/entries.ts';
import { addTicked, FoundList } from '../lookup/FoundList.tsx';
import { LookUpBox } from '../lookup/LookUpBox.tsx';
import { useLookUp } from '../lookup/use-look-up.ts';
import { confirmBreaking } from './BrokenDialog.tsx';
import { Destination, likelyDatabase } from './Destination.tsx';
import { formOf, kindOfFile, restoredForm } from './form-state.ts';
import { RecordEditor } from './RecordEditor.tsx';
import { useForm } from './use-form.ts';

/** What is in the look-up box. */
export const LOOK_UP_SETTING = 'look-up';
const OPTIONS = { file: '', hasAbstract: true };

/** addbib as a form, which a look-up can fill. What is typed is kept until it is saved or cleared, whatever becomes of the dialog. */
export function AddDialog({
  file: offered,
  startsAtLookUp = false,
  onClose,
}: {
  file?: string;
  startsAtLookUp?: boolean;
  onClose(added?: RecordRef): void;
}): ReactElement {
  const [stored, store] = useSetting<unknown>('new-reference', undefined);
  const [options, setOptions] = useSetting('addbib', OPTIONS);
  const form = useForm(() => restoredForm(stored) ?? formOf(''), store, options.hasAbstract);
  const [file, setFile] = useState(() => likelyDatabase(offered, options.file));
  const [news, setNews] = useState('');
  const foot = useRef<HTMLParagraphElement>(null);
  const { run, error } = useAction();
  const [typed, setTyped] = useSetting(LOOK_UP_SETTING, '');
  const lookUp = useLookUp();
  // While several are under review, their list takes the place of the boxes.
  const [several, setSeveral] = useState<Question[]>([]);
  const list = useTicks(several.map((question) => entryFor(question, lookUp.outcomes)));
  const [round, setRound] = useState(0);
  const clearLookUp = (kept?: string): void => {
    lookUp.stop();
    setTyped(kept || undefined);
    setSeveral([]);
    setRound(round + 1);
  };
  const clear = (): void => {
    if (several.length === 0) form.set({ ...form.state, base: '', edits: [] });
    clearLookUp();
    foot.current?.closest('dialog')?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
  };
  const saveSeveral = async (addsAnother: boolean): Promise<void> => {
    if (lookUp.waiting > 0) throw new Error('wait for the answers, or press Stop');
    if (list.records.length === 0) throw new Error('there is nothing to save: tick at least one reference');
    await addTicked(list, file.trim());
    setOptions({ ...options, file: file.trim() });
    // Those that were not found stay in the box, to be tried again.
    clearLookUp(list.rows.flatMap(({ found, origin }) => (found ? [] : origin)).join('\n\n'));
    if (addsAnother) setNews(`Added ${plural(list.records.length, 'reference')} to ${file}`);
    else onClose();
  };
  const save = (addsAnother: boolean): void =>
    run(async () => {
      if (several.length > 0) return saveSeveral(addsAnother);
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
      error={error}
      actions={
        <>
          <p ref={foot} className="muted editing-foot" aria-live="polite">
            {news && !form.text ? (
              news
            ) : (
              <code>$ {shellLine(['addbib', ...flags, fileOperand(file || 'FILE')])}</code>
            )}
          </p>
          <Button className="quiet" onClick={clear}>
            Clear
          </Button>
          <Button title="Ctrl+Shift+Enter" onClick={() => save(true)}>
            Save and add another
          </Button>
          <button type="submit" className="primary" title="Ctrl+Enter">
            Save
          </button>
        </>
      }
    >
      <LookUpBox
        key={round}
        form={form}
        lookUp={lookUp}
        typed={typed}
        onType={setTyped}
        takesFocus={startsAtLookUp}
        onSeveral={setSeveral}
      />
      {several.length > 0 ? (
        <>
          <Destination label="Add to" value={file} onChange={setFile} />
          <FoundList {...list} />
        </>
      ) : (
        <RecordEditor form={form} onSave={save}>
          <Destination label="Add to" value={file} onChange={setFile} />
          <Check
            checked={!options.hasAbstract}
            onChange={(isHidden) => setOptions({ ...options, hasAbstract: !isHidden })}
          >
            Hide the abstract
          </Check>
        </RecordEditor>
      )}
    </Dialog>
  );
}
