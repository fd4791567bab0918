import { type ReactElement, useState } from 'react';
import { FIELD_LABELS, isFieldName, mayRepeat } from '../../library/page/records.ts';
import { plural } from '../../library/page/text.ts';
import type { Selection } from '../../library/record-refs.ts';
import { notifyUndoable } from '../app/history.ts';
import { currentStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Button, Check, SelectField, TextField } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';
import { confirmBreaking } from './BrokenDialog.tsx';
import { Destination } from './Destination.tsx';

interface SelectionDialogProps {
  selection: Selection;
  count: number;
  onClose(isDone: boolean): void;
}

/** A database that the first of the records is not in; empty if there is none, so that one is to be named. */
function otherDatabase(selection: Selection): string {
  const own = 'records' in selection ? selection.records[0]?.file : undefined;
  return currentStatus().files.findLast(({ name, kind }) => kind === 'database' && name !== own)?.name ?? '';
}

export function MoveDialog({ selection, count, onClose }: SelectionDialogProps): ReactElement {
  const [file, setFile] = useState(() => otherDatabase(selection));
  const { run, error } = useAction();
  const move = async (): Promise<void> => {
    const what = await worker.editing.move(selection, file.trim(), confirmBreaking);
    onClose(true);
    notifyUndoable(`Moved ${what} to ${file}`);
  };
  return (
    <Dialog
      title={`Move ${plural(count, 'reference')}`}
      onClose={() => onClose(false)}
      onSubmit={() => run(move)}
      submit="Move"
      error={error}
    >
      <Destination label="To the end of" value={file} onChange={setFile} />
    </Dialog>
  );
}

export function SetFieldDialog({ selection, count, onClose }: SelectionDialogProps): ReactElement {
  const [name, setName] = useState('K');
  const [choice, setChoice] = useState<{ name: string; isAdded: boolean }>();
  const [value, setValue] = useState('');
  const isAdded = choice?.name === name ? choice.isAdded : mayRepeat(name);
  const { run, error } = useAction();
  const apply = async (isRemoval: boolean): Promise<void> => {
    if (!isFieldName(name)) throw new Error('give the letter of a field');
    const what = await worker.editing.setField(
      selection,
      isRemoval ? { name, value: '', isAdded: false } : { name, value: value.trim(), isAdded },
      confirmBreaking,
    );
    onClose(true);
    notifyUndoable(isRemoval ? `Removed %${name} from ${what}` : `Set %${name} in ${what}`);
  };
  return (
    <Dialog
      title={`Set a field in ${plural(count, 'reference')}`}
      onClose={() => onClose(false)}
      onSubmit={() => run(() => apply(false))}
      submit="Set the field"
      error={error}
      actions={<Button onClick={() => run(() => apply(true))}>Remove the field</Button>}
    >
      <div className="row">
        <SelectField
          label="Field"
          value={FIELD_LABELS.has(name) ? name : ''}
          options={[...FIELD_LABELS, ['', 'Another']]}
          data-autofocus
          onChange={setName}
        />
        <TextField
          label="Letter"
          className="field-letter"
          required
          autoCapitalize="off"
          value={name}
          onChange={(typed) => setName(typed.slice(-1))}
        />
      </div>
      <TextField label="Value" value={value} required pattern=".*\S.*" onChange={setValue} />
      <Check checked={isAdded} onChange={(isOn) => setChoice({ name, isAdded: isOn })}>
        Add to what is there, instead of replacing it
      </Check>
    </Dialog>
  );
}
