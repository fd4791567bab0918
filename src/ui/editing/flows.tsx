import type { ExportFormat } from '../../core/exchange/export-formats.ts';
import type { RecordRef, Selection } from '../../library/places.ts';

const unbuilt = (): Promise<never> => Promise.reject(new Error('this is not built yet'));

export const addRecord: (file?: string) => Promise<RecordRef | undefined> = unbuilt;
export const editRecord: (record: RecordRef) => Promise<RecordRef | undefined> = unbuilt;
export const pasteRecords: (text: string, file?: string) => Promise<void> = unbuilt;
export const deleteRecords: (selection: Selection) => Promise<boolean> = unbuilt;
export const moveRecords: (selection: Selection, count: number) => Promise<boolean> = unbuilt;
export const setField: (selection: Selection, count: number) => Promise<boolean> = unbuilt;
export const exportRecords: (selection: Selection, format: ExportFormat) => Promise<void> = unbuilt;
export const reviewChecks: () => Promise<void> = unbuilt;
export const reviewDuplicates: () => Promise<void> = unbuilt;
