import { type ReactElement, useEffect } from 'react';
import type { RecordRef, Selection } from '../../library/places.ts';
import { isTyping } from '../app/shortcuts.ts';
import { useStatus } from '../bridge/status.ts';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';
import { deleteRecords, editRecord, exportItems, start } from './actions.ts';

interface Destination {
  /** The database to offer first. */
  file?: string;
}

export function AddReference({ file }: Destination): ReactElement {
  return (
    <button type="button" onClick={() => start((flows) => flows.addRecord(file))}>
      <Icon name="plus" />
      Add reference
    </button>
  );
}

/** While it is shown, pasting outside a text field opens its dialog too. */
export function PasteReferences({ file }: Destination): ReactElement {
  useEffect(() => {
    const takePaste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (event.defaultPrevented || isTyping(event) || document.querySelector('dialog[open]')) return;
      if (text.trim() === '') return;
      event.preventDefault();
      void start((flows) => flows.pasteRecords(text, file));
    };
    addEventListener('paste', takePaste);
    return () => removeEventListener('paste', takePaste);
  }, [file]);
  return (
    <button
      type="button"
      title="Paste BibTeX, RIS, EndNote, CSL-JSON, PubMed or refer text, or rows of a spreadsheet"
      onClick={() => start((flows) => flows.pasteRecords('', file))}
    >
      Paste…
    </button>
  );
}

export function ExportMenu({
  selection,
  label = 'Export',
}: {
  selection: Selection;
  label?: string;
}): ReactElement {
  return <Menu label={label} items={exportItems(selection, (format) => format)} />;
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
    ...exportItems(selection, (format) => `Export as ${format}`),
  ];
  return (
    <>
      <button type="button" onClick={() => edit(false)}>
        Edit
      </button>
      <button type="button" onClick={() => deleteRecords(selection)}>
        Delete
      </button>
      <Menu label="More for this record" className="quiet" items={items}>
        <Icon name="more" />
      </Menu>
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
      <button type="button" onClick={() => deleteRecords(selection).then(finish)}>
        Delete
      </button>
      <button
        type="button"
        onClick={() => start((flows) => flows.moveRecords(selection, count)).then(finish)}
      >
        Move…
      </button>
      <button type="button" onClick={() => start((flows) => flows.setField(selection, count)).then(finish)}>
        Set a field…
      </button>
      <ExportMenu selection={selection} label="Export selection" />
    </>
  );
}

export function ReviewButtons(): ReactElement | null {
  if (useStatus((status) => status.records === 0)) return null;
  return (
    <div className="row">
      <button type="button" onClick={() => start((flows) => flows.reviewChecks())}>
        Check records
      </button>
      <button type="button" onClick={() => start((flows) => flows.reviewDuplicates())}>
        Find duplicates
      </button>
    </div>
  );
}
