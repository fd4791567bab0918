import { EXPORT_FORMATS } from '../../library/page/records.ts';
import type { RecordRef, Selection } from '../../library/record-refs.ts';
import { reportError } from '../app/notices.ts';
import type { MenuItem } from '../components/Menu.tsx';

type Flows = typeof import('./flows.tsx');

/** Runs one of the flows, which load on first use. One that fails says why and gives undefined. */
export function start<T>(run: (flows: Flows) => Promise<T>): Promise<T | undefined> {
  return import('./flows.tsx').then(run).catch((error: unknown) => void reportError(error));
}

/** Opens a record in the form. Gives the record as it was saved, if it was. */
export function editRecord(record: RecordRef, isCompleting = false): Promise<RecordRef | undefined> {
  return start((flows) => flows.editRecord(record, isCompleting));
}

/** Gives whether they were deleted. */
export async function deleteRecords(selection: Selection): Promise<boolean> {
  return (await start((flows) => flows.deleteRecords(selection))) === true;
}

export function exportItems(selection: Selection, lead = ''): MenuItem[] {
  return EXPORT_FORMATS.map(({ format, name }) => ({
    label: lead + name,
    run: () => start((flows) => flows.exportRecords(selection, format)),
  }));
}
