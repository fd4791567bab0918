import { Store } from '../bridge/store.ts';

export interface Notice {
  id: number;
  text: string;
  isError: boolean;
  action?: { label: string; run(): void };
}

const SHOWN = 3;

export const noticeStore = new Store<readonly Notice[]>([]);
let lastId = 0;

function post(notice: Omit<Notice, 'id'>): void {
  // News replaces news. Errors stay until they are dismissed.
  const kept = noticeStore.get().filter(({ isError, text }) => isError && text !== notice.text);
  noticeStore.set([...kept, { ...notice, id: ++lastId }].slice(-SHOWN));
}

export function dismiss(id: number): void {
  noticeStore.set(noticeStore.get().filter((notice) => notice.id !== id));
}

/** Shows a short sentence for a moment, and has it read aloud. */
export function notify(text: string, action?: Notice['action']): void {
  post({ text: /[.?]$/.test(text) ? text : `${text}.`, action, isError: false });
}

export function sentence(message: string): string {
  // One that starts with a file's name keeps that name's case.
  return /^[^\s:]+:/.test(message) ? message : message.charAt(0).toUpperCase() + message.slice(1);
}

/** Whether work ended because the user, or a newer request, called it off. */
export function isCancelled(error: unknown): boolean {
  return error instanceof Error && error.name === 'Cancelled';
}

/** Shows why something failed: `promise.catch(reportError)`. */
export function reportError(error: unknown): void {
  const { message } = error instanceof Error ? error : new Error(String(error));
  if (isCancelled(error)) notify('Cancelled');
  else post({ text: sentence(message), isError: true });
}
