import { type ReactElement, useState } from 'react';
import { questionFor } from '../../library/page/lookup.ts';
import { shortName } from '../../library/page/records.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { notifyUndoable } from '../app/history.ts';
import { readStored, writeStored } from '../bridge/web-storage.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';
import { LookUpBox } from '../lookup/LookUpBox.tsx';
import { useLookUp } from '../lookup/use-look-up.ts';
import { confirmBreaking } from './BrokenDialog.tsx';
import { askAboutConflict } from './ConflictDialog.tsx';
import { likelyDatabase } from './Destination.tsx';
import { type FormState, formOf, restoredForm } from './form-state.ts';
import { RecordEditor } from './RecordEditor.tsx';
import { useForm } from './use-form.ts';

/** An unsaved edit belongs to its browser tab: another tab may be editing the same record. */
function storeEdit({ text }: RecordRef, form: FormState | undefined): void {
  writeStored('sessionStorage', `edit ${text}`, form);
}

/** Saves an edit, with the user's word on any change made elsewhere. Undefined if they go back to the form. */
async function saveOver(record: RecordRef, mine: string): Promise<RecordRef | undefined> {
  const outcome = await worker.editing.save(record, mine, confirmBreaking);
  if ('saved' in outcome) {
    notifyUndoable(`Changed ${shortName(mine)}`);
    return outcome.saved;
  }
  const { theirs } = outcome;
  const choice = await askAboutConflict({ original: record.text, mine, theirs: theirs?.text });
  if (choice === 'theirs') return theirs;
  if (choice !== 'both') return choice && theirs && saveOver(theirs, choice.replaceWith);
  const added = await worker.editing.add(mine, likelyDatabase(theirs?.file, record.file), confirmBreaking);
  notifyUndoable(`Added ${shortName(mine)} to ${added.file}`);
  return added;
}

interface EditDialogProps {
  record: RecordRef;
  /** It opens ready to look the record up. */
  isCompleting: boolean;
  onClose(saved?: RecordRef): void;
}

export function EditDialog({ record, isCompleting, onClose }: EditDialogProps): ReactElement {
  const [resumed] = useState(() => restoredForm(readStored('sessionStorage', `edit ${record.text}`)));
  const form = useForm(
    () => resumed ?? formOf(record.text),
    (state) => storeEdit(record, state),
  );
  const lookUp = useLookUp();
  // What is in the look-up box, once that is shown.
  const [typed, setTyped] = useState(() => (isCompleting ? questionFor(form.text) : undefined));
  const { run, error } = useAction();
  const isChanged = form.text.replace(/\n$/, '') !== record.text.replace(/\n$/, '');
  const finish = (saved?: RecordRef): void => {
    storeEdit(record, undefined);
    onClose(saved);
  };
  const save = (): void =>
    run(async () => {
      const saved = isChanged ? await saveOver(record, form.text) : record;
      if (saved) finish(saved);
    });
  return (
    <Dialog
      title="Edit reference"
      wide
      onClose={() => (isChanged ? onClose() : finish())}
      onSubmit={save}
      error={error}
      actions={
        <>
          <p className="muted editing-foot">{resumed && 'Your unfinished edit is as you left it.'}</p>
          <Button onClick={() => finish()}>{isChanged ? 'Discard changes' : 'Cancel'}</Button>
          <button type="submit" className="primary" title="Ctrl+Enter">
            Save
          </button>
        </>
      }
    >
      {typed !== undefined && (
        <LookUpBox form={form} lookUp={lookUp} typed={typed} onType={setTyped} takesFocus />
      )}
      <RecordEditor form={form} self={record} onSave={save}>
        <span className="muted">
          in <bdi>{record.file}</bdi>
        </span>
        {typed === undefined && (
          <Button title="From its DOI, ISBN or title" onClick={() => setTyped(questionFor(form.text))}>
            Complete this record…
          </Button>
        )}
      </RecordEditor>
    </Dialog>
  );
}
