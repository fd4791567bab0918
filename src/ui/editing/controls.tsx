import type { ReactElement } from 'react';
import type { RecordRef, Selection } from '../../library/record-refs.ts';
import { isTyping } from '../app/shortcuts.ts';
import { useStatus } from '../bridge/status.ts';
import { Button } from '../components/controls.tsx';
import { useListener } from '../components/hooks.ts';
import { Icon } from '../components/Icon.tsx';
import { Menu, MoreMenu } from '../components/Menu.tsx';
import { deleteRecords, editRecord, exportItems, start } from './actions.ts';

interface Destination {
  /** The database to offer first. */
  file?: string;
}

export function AddReference({ file }: Destination): ReactElement {
  return (
    <Button onClick={() => start((flows) => flows.addRecord(file))}>
      <Icon name="plus" />
      Add reference
    </Button>
  );
}

/** While it is shown, pasting outside a text field opens its dialog too. */
export function PasteReferences({ file }: Destination): ReactElement {
  useListener('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (event.defaultPrevented || isTyping(event) || document.querySelector('dialog[open]')) return;
    if (text.trim() === '') return;
    event.preventDefault();
    void start((flows) => flows.pasteRecords(text, file));
  });
  return (
    <Button
      title="Paste BibTeX, RIS, EndNote, CSL-JSON, PubMed or refer text, or rows of a spreadsheet"
      onClick={() => start((flows) => flows.pasteRecords('', file))}
    >
      Paste…
    </Button>
  );
}

interface RecordActionsProps {
  record: RecordRef;
  /** Told the record as it was saved. */
  onEdited?(record: RecordRef): void;
}

export function RecordActions({ record, onEdited }: RecordActionsProps): ReactElement {
  const selection = { records: [record] };
  const edit = (isCompleting: boolean): Promise<unknown> =>
    editRecord(record, isCompleting).then((saved) => saved && onEdited?.(saved));
  const items = [
    { label: 'Complete this record…', run: () => edit(true) },
    { label: 'Move to another file…', run: () => start((flows) => flows.moveRecords(selection, 1)) },
    ...exportItems(selection, 'Export as '),
  ];
  return (
    <>
      <Button onClick={() => edit(false)}>Edit</Button>
      <Button onClick={() => deleteRecords(selection)}>Delete</Button>
      <MoreMenu label="More for this record" items={items} />
    </>
  );
}

interface SelectionActionsProps {
  selection: Selection;
  count: number;
  /** Called once the selected records have been changed. */
  onDone(): void;
}

export function SelectionActions({ selection, count, onDone }: SelectionActionsProps): ReactElement {
  const finish = (isDone?: boolean): void => void (isDone && onDone());
  return (
    <>
      <Button onClick={() => deleteRecords(selection).then(finish)}>Delete</Button>
      <Button onClick={() => start((flows) => flows.moveRecords(selection, count)).then(finish)}>
        Move…
      </Button>
      <Button onClick={() => start((flows) => flows.setField(selection, count)).then(finish)}>
        Set a field…
      </Button>
      <Menu label="Export selection" items={exportItems(selection)} />
    </>
  );
}

export function ReviewButtons(): ReactElement | null {
  if (useStatus((status) => status.records === 0)) return null;
  return (
    <div className="row">
      <Button onClick={() => start((flows) => flows.reviewChecks())}>Check records</Button>
      <Button onClick={() => start((flows) => flows.reviewDuplicates())}>Find duplicates</Button>
    </div>
  );
}
