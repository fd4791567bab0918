/** What the Library tab's editing controls set going. All of it loads on first use. */

import type { ExportFormat } from '../../core/exchange/formats.ts';
import type { OfferedFile } from '../../library/files/prepare.ts';
import { isOnlyIdentifiers } from '../../library/page/lookup.ts';
import { EXPORT_FORMATS } from '../../library/page/records.ts';
import { plural } from '../../library/page/text.ts';
import type { RecordRef, Selection } from '../../library/record-refs.ts';
import { openDialog } from '../app/dialogs.tsx';
import { notifyUndoable } from '../app/history.ts';
import { notify } from '../app/notices.ts';
import { saveFile } from '../app/transfer.ts';
import { setSetting } from '../bridge/settings.ts';
import { currentStatus, fileNamed } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { PdfDialog } from '../lookup/PdfDialog.tsx';
import { AddDialog, LOOK_UP_SETTING } from './AddDialog.tsx';
import { confirmBreaking } from './BrokenDialog.tsx';
import { ChecksDialog } from './ChecksDialog.tsx';
import { DuplicatesDialog } from './DuplicatesDialog.tsx';
import { EditDialog } from './EditDialog.tsx';
import './editing.css';
import { PasteDialog } from './PasteDialog.tsx';
import { MoveDialog, SetFieldDialog } from './SelectionDialogs.tsx';

/** Gives the record that was saved as the form closed, if one was. */
export function addRecord(file?: string): Promise<RecordRef | undefined> {
  return openDialog((close) => <AddDialog file={file} onClose={close} />);
}

/** For a moment after an edit, the list still shows the record as it was. */
let lastEdit: { shown: RecordRef; saved: RecordRef; version: string } | undefined;

export async function editRecord(shown: RecordRef, isCompleting = false): Promise<RecordRef | undefined> {
  const isBehind =
    lastEdit?.version === currentStatus().databaseVersion &&
    (['file', 'start', 'text'] as const).every((part) => lastEdit?.shown[part] === shown[part]);
  const source = fileNamed(shown.file)?.follows;
  const record = source
    ? await (await import('../folders/CopyDialog.tsx')).offerCopy(shown, source)
    : (isBehind && lastEdit?.saved) || shown;
  if (!record) return undefined;
  const saved = await openDialog<RecordRef | undefined>((close) => (
    <EditDialog record={record} isCompleting={isCompleting} onClose={close} />
  ));
  if (saved) lastEdit = { shown, saved, version: currentStatus().databaseVersion };
  return saved;
}

/** Text that is nothing but identifiers goes to the form, to be looked up. */
export function pasteRecords(text: string, file?: string): Promise<unknown> {
  if (!isOnlyIdentifiers(text))
    return openDialog<void>((close) => <PasteDialog pasted={text} file={file} onClose={close} />);
  setSetting(LOOK_UP_SETTING, text.trim());
  return openDialog<unknown>((close) => <AddDialog file={file} startsAtLookUp onClose={close} />);
}

export function reviewPdfs(pdfs: readonly OfferedFile[]): Promise<void> {
  return openDialog((close) => <PdfDialog pdfs={pdfs} onClose={close} />);
}

export async function deleteRecords(selection: Selection): Promise<boolean> {
  notifyUndoable(`Deleted ${await worker.editing.delete(selection, confirmBreaking)}`);
  return true;
}

export function moveRecords(selection: Selection, count: number): Promise<boolean> {
  return openDialog((close) => <MoveDialog selection={selection} count={count} onClose={close} />);
}

export function setField(selection: Selection, count: number): Promise<boolean> {
  return openDialog((close) => <SetFieldDialog selection={selection} count={count} onClose={close} />);
}

export async function exportRecords(selection: Selection, format: ExportFormat): Promise<void> {
  const { blob, records } = await worker.editing.export(selection, format);
  if (records === 0) return notify('There are no references to export');
  const stem = 'file' in selection ? selection.file.replace(/(?<=[^/])\.[^./]*$/, '') : 'references';
  saveFile(stem + (EXPORT_FORMATS.find((each) => each.format === format)?.extension ?? ''), blob);
  notify(`Exported ${plural(records, 'reference')}`);
}

export function reviewChecks(): Promise<void> {
  return openDialog((close) => <ChecksDialog onEdit={editRecord} onClose={close} />);
}

export function reviewDuplicates(): Promise<void> {
  return openDialog((close) => <DuplicatesDialog onClose={close} />);
}
